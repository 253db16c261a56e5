using Lab.Estimation.Wording;
using Lab.Formats.Reading.Cells;
using Lab.Formats.Reading.Headers;
using Lab.Formats.Reading.Layouts;

namespace Lab.Formats.Reading.Doubts;

/// <summary>With no status column every time is a failure, which is wrong if another column marks survivors.</summary>
internal static class HiddenStatusDoubt
{
    private const int MostStatusValues = 12;
    private const int MostCodes = 5;
    private const int HighestCode = 9;
    private const int FewestMarkedRows = 3;

    /// <summary>Whether the rows are taken as failures only because nothing says otherwise.</summary>
    public static bool Applies(Layout layout) =>
        layout.Kind is TableKind.Lifetimes or TableKind.ServiceSpans or TableKind.RepairCounts or TableKind.RepairLog
        && layout[Roles.Status] < 0
        && !layout.Table.Claims.IsGiven(Roles.Status);

    public static void Raise(Layout layout)
    {
        if (!Applies(layout))
            return;

        var table = layout.Table;
        var marksSurvivors = table[Roles.End]?.HasBlanks ?? table[Roles.Time]!.Filled.Any(TimeText.IsMarkedSuspended);
        var candidates = table[Roles.Mode] is { } mode ? [mode, .. table.Spare] : table.Spare;
        var suspects = candidates.FindAll(column =>
            SpeaksOfSurvivors(table, column) || (!marksSurvivors && MayBeStatus(table, column))
        );
        if (marksSurvivors)
            suspects.RemoveAll(column => column == table[Roles.Mode] || AgreesWithBlankEnds(table, column));
        if (suspects.Count > 0)
            throw new UnreadableException(About(table, suspects), table.Heading.Header?.Number);
    }

    public static Question About(Assignment table, List<Column> suspects)
    {
        var answers = suspects.Take(MostStatusValues).SelectMany(AnswersFor).ToList();
        var allFailed = table[Roles.End] is null ? "if every time is a failure" : "if every unit with an end failed";
        answers.Add(new Answer(allFailed, TableOption.NoColumn(Roles.Status)));

        var labels = Words.List(suspects.Select(column => column.Label), "or");
        var holdsTimes = suspects.Exists(column =>
            column.HoldsNumbers && column.Greatest > 2 && Hints.Status.IsIn(column.Header)
        );
        var advice =
            holdsTimes && table[Roles.Time] is not null
                ? " Times of suspensions belong in the time column, with status S."
                : "";
        return new Question(
            $"no column is named as the status, but column {labels} may tell failures from suspensions.{advice}",
            [.. answers]
        );
    }

    private static IEnumerable<Answer> AnswersFor(Column column)
    {
        var asStatus = TableOption.Role(Roles.Status, column);
        var namesNoFailure = column.Distinct.Any(value =>
            NoFailureWords.MayBeMeantBy(value) && !StatusWords.IsKnown(value)
        );
        var meanings = new StatusSynonyms(column.Distinct).Sets(column.Distinct, value => value).Count;

        // Where one reason for a removal is no failure, others may not be either. So each is asked about.
        if (meanings is > 2 and <= StatusList.MostAskedOneByOne && column.Distinct.Any(NoFailureWords.IsWithdrawal))
        {
            yield return new Answer(
                $"if {column.Label} is the status. RelStat then asks what each value means",
                asStatus
            );
            yield break;
        }
        if (namesNoFailure && meanings > 2)
        {
            // Among remarks, an empty cell is mostly a failure. Among causes, it is mostly a survivor.
            var written = Array.FindAll(column.Distinct, value => value != "");
            string[][] readings = Hints.Remark.IsIn(column.Header)
                ? [written, column.Distinct]
                : [column.Distinct, written];
            var answers = readings.Select(values => AnyOtherAnswers.ByNoFailureWords(values, column.Distinct));
            foreach (var byCause in answers.DistinctBy(answer => answer.Meaning))
                yield return byCause with
                {
                    Options = [asStatus, .. byCause.Options],
                };
        }
        else if (column.Values.Contains("") && column.Distinct.Length > 2)
        {
            var others = AnyOtherAnswers.Covered(column.Distinct.Where(value => value != ""));
            yield return new Answer(
                $"if {column.Label} is empty for just the units that did not fail, and every other row{others} failed",
                asStatus,
                new TableOption("--suspended", ""),
                new TableOption("--failed", TableOptions.AnyOther)
            );
        }
        yield return new Answer($"if {column.Label} is the status", asStatus);
        if (column.MayCount)
            yield return new Answer(
                $"if {column.Label} counts the units that failed",
                TableOption.Role(Roles.Count, column),
                TableOption.NoColumn(Roles.Status)
            );
    }

    private static bool AgreesWithBlankEnds(Assignment table, Column column) =>
        table[Roles.End] is { } end
        && column.Values.Zip(end.Values).All(row => TimeText.IsOpenEnd(row.Second) || !NoFailureWords.AreIn(row.First));

    // Beside a time such as >1500, "still running" adds nothing.
    private static bool SpeaksOfSurvivors(Assignment table, Column column)
    {
        if (column.HoldsNumbers)
            return false;

        var times = table[Roles.Time]?.Values;
        var unmarked = column.Values.Where((_, row) => times is null || !TimeText.IsMarkedSuspended(times[row]));
        Func<string, bool> saysNoFailure = Hints.Remark.IsIn(column.Header)
            ? NoFailureWords.MayBeRemarkedIn
            : NoFailureWords.AreIn;
        return unmarked
            .Distinct()
            .Any(value => saysNoFailure(value) || (value.Length > 1 && StatusWords.IsKnown(value)));
    }

    private static bool MayBeStatus(Assignment table, Column column)
    {
        if (column == table[Roles.Mode] || MarksTheLongest(table, column) || HoldsOneMark(column))
            return true;
        if (column.IsNamedHarmless || column.Meaning?.Role == Roles.System)
            return false;
        if (Hints.Status.IsIn(column.Header))
            return !column.HoldsDates || column.HasBlanks;
        var isPairWithStatusWord = column.Distinct.Length <= 2 && column.Distinct.Any(StatusWords.IsKnown);
        if (column.HoldsCodes || isPairWithStatusWord)
            return true;
        if (column.HasBlanks && !column.IsConstant)
            return true;

        var isShortList = column.Distinct.Length is >= 2 and <= MostStatusValues && !column.NeverRepeats;
        if (!isShortList || column.IsDealtOutEvenly)
            return false;
        if (column.HoldsNumbers)
            return column.HoldsWholeNumbers && column.Greatest <= HighestCode && column.Distinct.Length <= MostCodes;
        return !column.HoldsDates && !column.HoldsNumberedNames;
    }

    // Remarks differ from row to row. The same words on a fifth of the rows, and nothing on the rest, sort the parts.
    private static bool HoldsOneMark(Column column)
    {
        var marks = column.Filled;
        var isCommon = marks.Length >= FewestMarkedRows && 5 * marks.Length >= column.Values.Length;
        return isCommon && column.HasBlanks && column.Distinct.Length == 2 && !marks[0].Any(char.IsAsciiDigit);
    }

    // Whatever its header, a value that stands beside the largest time and no other may say "end of test".
    private static bool MarksTheLongest(Assignment table, Column column)
    {
        if (table[Roles.Time] is not { HoldsNumbers: true } time || column.HoldsNumbers || column.HoldsDates)
            return false;
        var values = time.Numbers.Zip(column.Values).ToLookup(row => row.First == time.Greatest, row => row.Second);
        var longest = values[true].ToList();
        if (longest.Count < 2 || !values[false].Any() || longest.Distinct().ToList() is not [var mark])
            return false;

        // A few parts may have been stopped earlier.
        var allowedElsewhere = mark == "" ? 0 : longest.Count / 2;
        return values[false].Count(value => value == mark) <= allowedElsewhere;
    }
}
