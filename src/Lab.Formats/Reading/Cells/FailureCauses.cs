using Lab.Estimation.Wording;
using Lab.Formats.Reading.Layouts;

namespace Lab.Formats.Reading.Cells;

/// <summary>
/// The causes of the rows that read as failures, in a table with no status of its own. A cause such as "no fault found"
/// may then be the only sign that a unit did not fail.
/// </summary>
internal sealed class FailureCauses
{
    private const int MostAsked = 12;
    private const int MostNoted = 6;

    private readonly Dictionary<string, Cause> causes = new(StringComparer.OrdinalIgnoreCase);
    private readonly string[] failed;
    private readonly string[] suspended;
    private readonly bool allAreFailures;

    private FailureCauses(Layout layout)
    {
        var table = layout.Table;
        failed = StatusList.Keys(table.Options.Failed);
        suspended = StatusList.Keys(table.Options.Suspended);
        var hasNoStatusByOption = layout[Roles.Status] < 0 && table.Claims.IsGiven(Roles.Status);
        allAreFailures = hasNoStatusByOption || failed.Contains(TableOptions.AnyOther);
    }

    private enum Reading
    {
        Failure,
        NamedFailure,
        NamedSuspension,
        Doubtful,
    }

    /// <summary>Whether <c>--failed</c> or <c>--suspended</c> names one of the causes.</summary>
    public bool OptionsApply => With(Reading.NamedFailure, Reading.NamedSuspension).Count > 0;

    /// <summary>Null where a status or a failure window says which units failed.</summary>
    public static FailureCauses? Of(Layout layout)
    {
        var hasNoStatus = layout is { Kind: TableKind.Lifetimes or TableKind.ServiceSpans } && layout[Roles.Status] < 0;
        return layout[Roles.Mode] >= 0 && (hasNoStatus || layout.Table.ModesAreFailures) ? new(layout) : null;
    }

    /// <summary>Counts a row with this cause. False if the options say that its unit did not fail.</summary>
    public bool IsFailure(ReadOnlySpan<char> cell)
    {
        if (!causes.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out var cause))
        {
            var text = cell.ToString();
            causes[text] = cause = new Cause(text, ReadingOf(text));
        }
        cause.Rows++;
        return cause.Reading != Reading.NamedSuspension;
    }

    /// <summary>Null unless a cause may mean that there was no failure.</summary>
    public Question? Question()
    {
        var doubtful = With(Reading.Doubtful).Concat(SynonymsOfNoFailure()).Take(MostAsked).ToList();
        if (doubtful.Count == 0)
            return null;

        var values = doubtful.ConvertAll(cause => cause.Text);
        var sets = new StatusSynonyms(causes.Keys).Sets(doubtful, cause => cause.Text);
        return new Question(
            $"{Census(doubtful)} may mean that the unit did not fail.",
            [
                new Answer("if these units still worked", values.Select(StatusList.Suspended).ToImmutableArray()),
                new Answer("if they failed", values.Select(StatusList.Failed).ToImmutableArray()),
            ]
        )
        {
            Parts = StatusList.OneByOne([
                .. sets.Select(alike => (alike.ConvertAll(cause => cause.Text), alike.Sum(cause => cause.Rows))),
            ]),
        };
    }

    /// <summary>Which causes were counted as failures, and which were not.</summary>
    public string Note()
    {
        var failures = With(Reading.Failure, Reading.NamedFailure);
        var suspensions = With(Reading.NamedSuspension);
        return Words.Paragraph(
            failures.Count == 0 ? null : $"It counted a failure for {Census(failures)}.",
            suspensions.Count == 0 ? null : $"It counted a suspension for {Census(suspensions)}."
        );
    }

    private static string Census(List<Cause> causes)
    {
        static string Name(Cause cause) => cause.Text == "" ? "an empty cause" : Words.Quoted(cause.Text);

        var named = causes.Take(MostNoted).Select(cause => $"{Name(cause)} ({Figures.Count(cause.Rows, "row")})");
        var others = causes.Count - MostNoted;
        return Words.List(others > 0 ? named.Append(Figures.Count(others, "other cause")) : named);
    }

    // An "N" is no failure cause where "no" is none.
    private IEnumerable<Cause> SynonymsOfNoFailure()
    {
        var synonyms = new StatusSynonyms(causes.Keys);
        var unfailed = With(Reading.Doubtful, Reading.NamedSuspension).Take(MostAsked).ToList();
        return With(Reading.Failure)
            .Where(cause => unfailed.Exists(other => synonyms.AreAlike(other.Text, cause.Text)));
    }

    private List<Cause> With(params Reading[] readings) =>
        [
            .. causes
                .Values.Where(cause => readings.Contains(cause.Reading))
                .OrderByDescending(cause => cause.Rows)
                .ThenBy(cause => cause.Text, StringComparer.Ordinal),
        ];

    private Reading ReadingOf(string text) =>
        StatusList.KeyOf(text) switch
        {
            var key when suspended.Contains(key) => Reading.NamedSuspension,
            var key when failed.Contains(key) => Reading.NamedFailure,
            _ when suspended.Contains(TableOptions.AnyOther) => Reading.NamedSuspension,
            _ when !allAreFailures && NoFailureWords.MayBeMeantBy(text) => Reading.Doubtful,
            _ => Reading.Failure,
        };

    private sealed record Cause(string Text, Reading Reading)
    {
        public long Rows { get; set; }
    }
}
