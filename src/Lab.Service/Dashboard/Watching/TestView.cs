using Lab.Contracts;
using Lab.Formats.Presenting.Report;

namespace Lab.Service.Dashboard.Watching;

/// <summary>What the address of a test's page asks for.</summary>
/// <param name="Before">The log's cursor.</param>
/// <param name="Lanes">The timeline's page.</param>
public sealed record TestChoice(int? Revision = null, string? System = null, long? Before = null, int? Lanes = null);

/// <summary>A revision, and what it changed.</summary>
public sealed record RevisionLine(RevisionSummary Summary, string Change);

/// <summary>All that a test's page shows.</summary>
/// <param name="Revisions">Newest first.</param>
public sealed record TestView(
    TestDetail Test,
    TestChoice Choice,
    LiveCounts Counts,
    Timeline Timeline,
    EventPage Log,
    IReadOnlyList<RevisionLine> Revisions
)
{
    /// <summary>The revision on show: the one that was asked for, or a stopped test's latest.</summary>
    public RevisionSummary? Shown { get; init; }

    /// <summary>That revision's result as HTML, unless its fit failed.</summary>
    public string? Result { get; init; }

    /// <summary>The verdicts of a stopped test's current result, unless all are met.</summary>
    internal IReadOnlyList<RequirementRecord> RequirementsToPursue { get; init; } = [];

    public string? StopReason { get; init; }

    public IReadOnlyList<RunTopic> Run { get; init; } = [];

    public bool HasReadings { get; init; }

    /// <summary>Whether the test, or any of its units, has a pause with no end so far.</summary>
    public bool HasOpenPause { get; init; }

    /// <summary>The id of the event that the visitor has just logged.</summary>
    public string? LoggedId { get; init; }

    /// <summary>How many events the form stored together with that one, itself included.</summary>
    internal int LoggedCount { get; init; }

    /// <summary>Whether that event stopped the test.</summary>
    public bool LoggedTheStop { get; init; }

    public bool IsSilent { get; init; }

    public bool IsRunning => Test.Status == TestStatus.Running;

    public string Address(TestChoice choice) =>
        Screens.Address(
            $"tests/{Test.Id}",
            ("revision", choice.Revision),
            ("system", choice.System),
            ("before", choice.Before),
            ("lanes", choice.Lanes)
        );
}
