using Lab.Estimation.Wording;
using static Lab.Formats.Reading.Cells.StatusList;

namespace Lab.Formats.Reading.Cells;

// Once every row is read: whether the meanings are in doubt, and what to ask about them.
internal sealed partial class StatusCodes
{
    private const int MostAnswers = 6;

    /// <summary>Whether the whole column needs explaining, as opposed to a few slips among known words.</summary>
    public bool NeedsOptions =>
        MayMeanUncensored || IsInUnknownCodes || IsLeftUnsettled || HasUnknownWords || AboutASynonym() is not null;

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

    /// <summary>How many rows have each value, and the ways to go on.</summary>
    public Question Question()
    {
        if (AboutASynonym() is { } aboutASynonym)
            return aboutASynonym;

        var sorted = codes.OrderBy(code => code.Key, StringComparer.Ordinal).ToList();
        var census = Words.List(sorted.Select(code => $"{Name(code)} in {Rows(code)}"));
        if (HasUnknownWords && !MayMeanUncensored && Unexplained is [var word] alone)
            return new($"status {Name(word)} is unknown. The column has {census}.", [.. Answers([alone])]);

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

    private static bool IsKnownWord(Code code) => code.Source == Source.Word && code.Meaning != Status.Unknown;
}
