using System.Runtime.CompilerServices;
using Lab.Estimation.Wording;
using Lab.Formats.Reading.Layouts;
using static Lab.Formats.Reading.Cells.StatusList;

namespace Lab.Formats.Reading.Cells;

/// <summary>Gives each status value its meaning. Numbers and unknown words mean only what the options say.</summary>
internal sealed class StatusCodes
{
    private const int MostSpellings = 200;
    private const int MostAnswers = 6;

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

    /// <summary>Whether the whole column needs explaining, as opposed to a few slips among known words.</summary>
    public bool NeedsOptions =>
        MayMeanUncensored || IsInUnknownCodes || IsLeftUnsettled || HasUnknownWords || AboutASynonym() is not null;

    public bool HasUnexplainedEmptyCell => codes.Exists(code => code is { Key: "", Meaning: Status.Unknown });

    private bool HasOptions => failed.Length + suspended.Length > 0;

    private bool HasUnknownWords => !HasOptions && !IsInUnknownCodes && Unexplained.Exists(IsNoSlip);

    private List<Code> Unexplained => codes.FindAll(code => code.Meaning == Status.Unknown);

    private bool IsInUnknownCodes =>
        codes.Any(code => code.Meaning == Status.Unknown && code.Key != "")
        && (!codes.Any(IsKnownWord) || codes.Any(code => code.Key == "t") || HasInitialOfYesOrNo);

    // Beside "sí", an S is no suspension.
    private bool HasInitialOfYesOrNo => Texts(codes.Where(IsKnownWord)).Exists(Synonyms().IsYesOrNo);

    private bool IsLeftUnsettled => codes.Any(code => code.Source == Source.Elimination) && !EliminationHolds;

    // Beside C and no F, a U is more often "uncensored" than "unknown".
    private bool MayMeanUncensored =>
        codes.Count(code => code is { Key: "u" or "c", Source: Source.Word }) == 2
        && !codes.Any(code => code.Meaning == Status.Failed);

    private bool EliminationHolds =>
        codes.All(code => code.Meaning != Status.Unknown || code.Key == "")
        && codes.Find(code => code.Source == Source.Elimination) is { } rest
        && !codes.Any(code => code.Source == Source.Word && code.Meaning == rest.Meaning)
        && (codes.Any(code => code.Source == Source.Option) || IsNumeric(rest.Key));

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

    /// <summary>How many rows have each value, and the ways to go on.</summary>
    public Question Question()
    {
        if (AboutASynonym() is { } aboutASynonym)
            return aboutASynonym;

        var sorted = codes.OrderBy(code => code.Key, StringComparer.Ordinal).ToList();
        var census = Words.List(sorted.Select(code => $"{Name(code)} in {Rows(code)}"));
        if (HasUnknownWords && !MayMeanUncensored && Unexplained is [var word])
            return new(
                $"status {Name(word)} is unknown. The column has {census}.",
                [
                    .. Answers([
                        [word],
                    ]),
                ]
            );

        var cause = HasOptions
            ? "the options do not explain every status"
            : "the file does not say which status means failed";
        var text = $"{cause}: it has {census}.";
        if (MayMeanUncensored)
        {
            return new(
                $"{text} If U failed at an unknown earlier time, write LC in its place.",
                [new Answer("if U is an uncensored failure", Failed("U"))]
            );
        }

        // An answer is added to the options, so it must leave alone the values that they name.
        var unnamed = sorted.FindAll(code => code.Source != Source.Option);
        var fMayMeanFalse = codes.Exists(code => code.Key == "t");
        var synonyms = Synonyms();
        var unknown = unnamed.FindAll(code =>
            !IsKnownWord(code) || synonyms.IsYesOrNo(code.Text) || (code.Key == "f" && fMayMeanFalse)
        );
        var sets = synonyms.Sets(unknown, code => code.Text);
        var someAreNamed = unnamed.Count < sorted.Count;
        var parts = OneByOne([.. sets.Select(alike => (Texts(alike), alike.Sum(code => code.Rows)))]);
        if (sets.Count <= (someAreNamed ? 1 : 2))
            return new(text, [.. Answers(sets)]) { Parts = AreOpposites(unknown) ? [] : parts };
        if (HasOptions)
            return AboutTheRest(text, unknown) with { Parts = parts };

        const string OtherColumn = "If this is not the status, name that with --column status=COLUMN.";
        if (!parts.IsEmpty)
            return new($"{text} {OtherColumn}", [.. Answers(sets)]) { Parts = parts };

        var example = unknown.Exists(code => IsNumeric(code.Key))
            ? "--failed 1,2 --suspended 0,9"
            : "--failed broken,leak --suspended good,removed";
        return new(
            $"{text} If several values have one meaning, list them with commas, as in {example}. {OtherColumn}",
            [.. Answers(sets)]
        );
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

    // Whoever names "no" has seldom seen the one "N", and does not mean it to be the opposite.
    private Question? AboutASynonym()
    {
        if (!HasOptions)
            return null;
        foreach (var alike in Synonyms().Sets(codes, code => code.Text))
        {
            var named = alike.Where(code => code.Source == Source.Option).DistinctBy(code => code.Meaning).ToList();
            if (named is not [var model])
                continue;
            var apart = alike.FindAll(code => code.Meaning != model.Meaning);
            if (apart.Count == 0)
                continue;

            var answers = Answers([apart]);
            return new(
                $"{Words.List(apart.Select(code => $"{Name(code)} ({Rows(code)})"))} may mean the same as "
                    + $"{Name(model)}, which you gave as {Wording(model.Meaning)}.",
                [.. model.Meaning == Status.Failed ? answers : answers.Reverse()]
            );
        }
        return null;
    }

    // The user has sorted some values already, and no answer may undo that.
    private Question AboutTheRest(string text, List<Code> rest)
    {
        List<Answer> answers = [];
        if (failed.Length > 0)
            answers.Add(new Answer("if all of those still worked", Suspended(TableOptions.AnyOther)));
        if (suspended.Length > 0 && !Texts(rest).Exists(NoFailureWords.IsWithdrawal))
            answers.Add(new Answer("if all of those failed", Failed(TableOptions.AnyOther)));
        return new(
            $"{text} The options leave out {Words.List(rest.Select(Name))}. "
                + "Put each in the list of --failed or --suspended, with commas between the values.",
            [.. answers]
        );
    }

    // A slip is seldom a whole word, or made twice in the same way.
    private bool IsNoSlip(Code code) =>
        code.Key.Length > 1 && (code.Rows > 1 || NoFailureWords.AreIn(code.Text) || Synonyms().HasOpposite(code.Text));

    // Two codes stand for the two outcomes. Two words, such as "burst" and "leak", may stand for the same.
    private bool AreOpposites(List<Code> unknown) =>
        unknown.TrueForAll(code => code.Key.Length <= 1 || IsNumeric(code.Key) || Synonyms().HasOpposite(code.Text));

    private static string Name(Code code) => NameOf(code.Text);

    private StatusSynonyms Synonyms() => new(Texts(codes));

    private static List<string> Texts(IEnumerable<Code> some) => [.. some.Select(code => code.Text)];

    /// <param name="sets">The unknown values. Those that say the same are in one set, which no answer splits.</param>
    private IEnumerable<Answer> Answers(List<List<Code>> sets) =>
        sets switch
        {
            [var only] =>
            [
                new Answer("if these failed", Texts(only).Select(Failed).ToImmutableArray()),
                new Answer("if they still worked", Texts(only).Select(Suspended).ToImmutableArray()),
            ],
            [var first, var second] => [OneOfTwo(first, second), OneOfTwo(second, first)],
            _ => WithAnyOther(sets),
        };

    private IEnumerable<Answer> WithAnyOther(List<List<Code>> sets)
    {
        var column = Texts(codes);
        var unknown = Texts(sets.SelectMany(alike => alike));
        if (unknown.Exists(NoFailureWords.MayBeMeantBy))
        {
            var byWords = AnyOtherAnswers.ByNoFailureWords(unknown, column);
            var yes = unknown.FindAll(Synonyms().IsYes);
            return yes.Exists(value => !IsNumeric(value))
                ? [byWords, AnyOtherAnswers.Suspending(yes, column)]
                : [byWords];
        }
        return sets.OrderBy(alike => alike[0].Key != "")
            .ThenByDescending(alike => alike.Sum(code => code.Rows))
            .Take(MostAnswers)
            .Select(alike => AnyOtherAnswers.Suspending(Texts(alike), column));
    }

    private Answer OneOfTwo(List<Code> failures, List<Code> suspensions)
    {
        var meaning =
            $"for {Figures.Count(failures.Sum(code => code.Rows), "failure")} "
            + $"and {Figures.Count(suspensions.Sum(code => code.Rows), "suspension")}";
        var followsByElimination =
            suspended.Length == 0
            && failures is [{ Key: not "" } failure]
            && suspensions is [{ Key: not "" } suspension]
            && IsNumeric(failure.Key) == IsNumeric(suspension.Key);
        var ofSuspensions = followsByElimination ? [] : Texts(suspensions).Select(Suspended);
        return new Answer(meaning, Texts(failures).Select(Failed).Concat(ofSuspensions).ToImmutableArray());
    }

    private static string Rows(Code code) => Figures.Count(code.Rows, "row");

    private static string Wording(Status status) =>
        status switch
        {
            Status.Failed => "failed",
            Status.Suspended => "suspended",
            _ => "failed at an unknown time",
        };

    private static bool IsKnownWord(Code code) => code.Source == Source.Word && code.Meaning != Status.Unknown;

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
