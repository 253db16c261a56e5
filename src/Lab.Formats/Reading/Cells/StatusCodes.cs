using System.Runtime.CompilerServices;
using Lab.Estimation.Wording;
using Lab.Formats.Reading.Layouts;
using static Lab.Formats.Reading.Cells.StatusList;

namespace Lab.Formats.Reading.Cells;

/// <summary>Gives each status value its meaning. Numbers and unknown words mean only what the options say.</summary>
internal sealed partial class StatusCodes
{
    private const int MostSpellings = 200;

    private readonly List<Spelling> spellings = [];
    private readonly List<Code> codes = [];
    private readonly string[] failed;
    private readonly string[] suspended;
    private readonly bool wordsHold;
    private readonly bool isRepairLog;
    private readonly bool okIsSuspended;
    private readonly bool surPyval;
    private readonly Status anyOther;
    private readonly bool modesAreFailures;

    /// <param name="column">The status column, if there is one.</param>
    /// <param name="modesAreFailures">Whether every unknown word names a failure mode.</param>
    public StatusCodes(TableOptions options, Column? column, bool modesAreFailures)
    {
        this.modesAreFailures = modesAreFailures;
        isRepairLog = options.Layout == TableLayout.Repairs;

        // Alone, OK may only say that the row is valid. In a repair log, it may be the outcome of a repair.
        okIsSuspended =
            !isRepairLog && column?.Distinct.Any(value => StatusWords.Meaning(value) == Status.Failed) == true;
        failed = Keys(options.Failed);
        suspended = Keys(options.Suspended);
        if (failed.Intersect(suspended).FirstOrDefault() is { } both)
            throw new UnreadableException(
                $"--failed and --suspended both name {Words.Quoted(both)}. Give it to one of them."
            );

        // Beside T, an F is "false". And where the options turn one word around, the others cannot be trusted.
        wordsHold =
            !failed.Concat(suspended).Contains("t")
            && !failed.Any(value => StatusWords.Meaning(value) == Status.Suspended)
            && !suspended.Any(value => StatusWords.Meaning(value) == Status.Failed);
        surPyval = StatusWords.Key(column?.Header) == "c" && failed is ["0"];
        if (failed.Contains(TableOptions.AnyOther))
            anyOther = Status.Failed;
        if (suspended.Contains(TableOptions.AnyOther))
            anyOther = Status.Suspended;
    }

    private enum Source
    {
        Word,
        Option,
        AnyOther,
        Elimination,
    }

    public bool HasUnexplainedEmptyCell => codes.Exists(code => code is { Key: "", Meaning: Status.Unknown });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Status Read(ReadOnlySpan<char> cell)
    {
        for (var place = 0; place < spellings.Count; place++)
        {
            var known = spellings[place];
            if (cell.SequenceEqual(known.Text))
            {
                known.Code.Rows++;
                return known.Code.Meaning;
            }
        }
        return Learn(cell.ToString());
    }

    /// <summary>The meanings that did not come from the words themselves.</summary>
    public string? Note()
    {
        var given = codes.Where(code => code.Source != Source.Word).OrderBy(code => code.Meaning).ToList();
        var meanings = given.Select(code => $"{Words.Quoted(code.Text)} is {Wording(code.Meaning)} ({Rows(code)})");
        return given.Count == 0 ? null : $"Status {Words.List(meanings)}.";
    }

    /// <summary>The values that any-other stood for. The user did not name them, and may not know of them.</summary>
    public string? NoteOnAnyOther()
    {
        var others = codes.Where(code => code.Source == Source.AnyOther).OrderByDescending(code => code.Rows).ToList();
        var census = Words.List(others.Select(code => $"{Name(code)} ({Rows(code)})"));
        var outcome = anyOther == Status.Failed ? "failure" : "suspension";
        return others.Count == 0 ? null : $"It counted a {outcome} for every other status: {census}.";
    }

    private static string Name(Code code) => NameOf(code.Text);

    private static string Rows(Code code) => Figures.Count(code.Rows, "row");

    private static string Wording(Status status) =>
        status switch
        {
            Status.Failed => "failed",
            Status.Suspended => "suspended",
            _ => "failed at an unknown time",
        };

    private static bool IsNumeric(string key) => NumberText.Read(key).IsNumber;

    private Status Learn(string text)
    {
        var key = KeyOf(text);
        if (codes.Find(known => known.Key == key) is not { } code)
        {
            code = Define(text, key);
            if (codes.Count < MostSpellings)
                codes.Add(code);
        }
        if (spellings.Count < MostSpellings)
            spellings.Add(new Spelling(text, code));
        code.Rows++;
        return code.Meaning;
    }

    private Code Define(string text, string key)
    {
        if (failed.Contains(key) || suspended.Contains(key))
            return new(text, key, failed.Contains(key) ? Status.Failed : Status.Suspended, Source.Option);
        if (surPyval && key is "-1" or "2")
            return new(text, key, key == "2" ? Status.FailedInWindow : Status.FoundFailed, Source.Option);
        if (wordsHold && MeaningOfWord(text) is not Status.Unknown and var meaning)
            return new(text, key, meaning, Source.Word);
        if (anyOther != Status.Unknown)
            return new(text, key, anyOther, Source.AnyOther);
        if (!modesAreFailures && IsTheOtherSide(key))
            return new(text, key, failed.Length == 0 ? Status.Failed : Status.Suspended, Source.Elimination);
        return new(text, key, Status.Unknown, Source.Word);
    }

    private Status MeaningOfWord(string text)
    {
        if (okIsSuspended && StatusWords.IsOk(text))
            return Status.Suspended;
        if (modesAreFailures && !TimeText.IsOpenEnd(text))
            return StatusWords.Meaning(text) == Status.Suspended ? Status.Suspended : Status.Failed;

        // Among other words, one letter may be mode C or R. In a repair log, R may be a repair.
        if ((anyOther == Status.Failed && text.Length == 1) || (isRepairLog && text is "R" or "r"))
            return text is "S" or "s" && suspended.Length == 0 ? Status.Suspended : Status.Unknown;
        return (isRepairLog ? StatusWords.EventType(text) : null) switch
        {
            Contracts.RigEventType.Repaired => Status.Failed,
            Contracts.RigEventType.Suspended => Status.Suspended,
            _ => StatusWords.Meaning(text),
        };
    }

    // With one side named, a single other value of the same sort is the other side.
    private bool IsTheOtherSide(string key)
    {
        var isOneSideNamed = (failed.Length == 0) != (suspended.Length == 0);
        if (key == "" || !isOneSideNamed || codes.Any(code => code.Source == Source.Elimination))
            return false;
        return IsNumeric(failed.Concat(suspended).First()) == IsNumeric(key);
    }

    private readonly record struct Spelling(string Text, Code Code);

    private sealed record Code(string Text, string Key, Status Meaning, Source Source)
    {
        public long Rows { get; set; }
    }
}
