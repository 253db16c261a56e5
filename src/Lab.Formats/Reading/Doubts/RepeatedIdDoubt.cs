using Lab.Contracts;
using Lab.Estimation.Wording;
using Lab.Formats.Reading.Cells;
using Lab.Formats.Reading.Layouts;
using Lab.Formats.Reading.Sources;

namespace Lab.Formats.Reading.Doubts;

/// <summary>
/// A name that is on several rows may be a system that was repaired, whose rows are no separate lives. Or a row
/// may have been pasted twice.
/// </summary>
internal static class RepeatedIdDoubt
{
    private const int FewestSystems = 3;

    public static void Raise(Layout layout)
    {
        var table = layout.Table;
        var rowsAreParts = table.Options.Layout == TableLayout.Parts || table[Roles.Count] is not null;
        if (layout.Kind != TableKind.Lifetimes || rowsAreParts)
            return;

        var system = table[Roles.System];
        if (system is not null && system != table.Claims.Group && Repeats(system) && MayNameSystems(table, system))
            throw Ask(table, system);
        if (table.Claims.IsGiven(Roles.System) || system is { NeverRepeats: true })
            return;
        if (table.Spare.Find(column => !column.HasBlanks && Repeats(column) && RunsLikeLog(table, column)) is { } found)
            throw Ask(table, found);
    }

    private static bool Repeats(Column column) => column.Filled.Distinct().Count() < column.Filled.Length;

    // "Sample" may name two groups, and specimens may be numbered anew in each lot or at each stress.
    private static bool MayNameSystems(Assignment table, Column system)
    {
        if (RunsLikeLog(table, system))
            return true;
        var namesFewGroups = system.Distinct.Length <= 4 && 4 * system.Distinct.Length <= system.Values.Length;
        if (namesFewGroups && table.Claims.IsLoose(Roles.System))
            return false;

        bool MakesUnique(Column other)
        {
            if (other == table[Roles.Time] || other == table[Roles.Status])
                return false;
            var sortsParts =
                other.IsNamedHarmless || other.HoldsLevels || table.Claims.UseOf(other) is "stress" or "group";
            var hasFewValues = 3 * other.Distinct.Length <= other.Values.Length;
            var distinctPairs = system.Values.Zip(other.Values).Distinct().Count();
            return sortsParts && hasFewValues && distinctPairs == system.Values.Length;
        }
        return !table.Columns.Exists(MakesUnique);
    }

    // In a log, one status ends each system's record. With no status, each system's ages rise from row to row.
    private static bool RunsLikeLog(Assignment table, Column column)
    {
        var speaksOfRepairs = table[Roles.Status]?.Distinct.Any(IsRepair) == true;
        if (speaksOfRepairs && table.Spare is [var only] && only == column)
            return true;

        var ages = table[Roles.Time]!.Numbers;
        var systems = Enumerable
            .Range(0, ages.Length)
            .GroupBy(row => column.Values[row])
            .Select(rows => rows.ToList())
            .ToList();
        var repeats = ages.Length - systems.Count;
        if (systems.Count < FewestSystems || repeats < FewestSystems)
            return false;

        var rise = systems.TrueForAll(rows =>
            rows.Zip(rows.Skip(1)).All(pair => ages[pair.First] <= ages[pair.Second])
        );
        var isSorted = ages.Zip(ages.Skip(1)).All(pair => pair.First <= pair.Second);
        var risesByItself =
            rise && !isSorted && repeats >= 2 * FewestSystems && !column.IsNamedHarmless && !column.HoldsLevels;
        var statuses = table[Roles.Status] is { } status
            ? [status]
            : table.Spare.FindAll(other => other.Distinct.Length == 2);
        return risesByItself
            || statuses.Exists(status => status.Distinct.Any(end => EndsEach(systems, status, end, ages)));
    }

    private static bool IsRepair(string status) => StatusWords.EventType(status) == RigEventType.Repaired;

    private static bool EndsEach(List<List<int>> systems, Column status, string end, double[] ages)
    {
        bool IsEnded(List<int> rows) =>
            rows.FindAll(row => status.Values[row] == end) is [var last]
            && (last == rows[^1] || ages[last] == rows.Max(row => ages[row]));
        return status.Distinct.Length <= 4 && systems.Count(IsEnded) >= 0.9 * systems.Count;
    }

    private static UnreadableException Ask(Assignment table, Column column)
    {
        Answer[] layouts =
        [
            new(
                "if each row is a system's age at a repair, or at the end of its record",
                TableOption.Layout("repairs"),
                TableOption.Role(Roles.System, column)
            ),
            new("if each row is the life of a new unit", TableOption.Layout("parts")),
        ];
        var named = table.Sample.Where(row => row[column.Index] != "");
        var repeats = named.GroupBy(row => row[column.Index]).Where(rows => rows.Count() > 1).ToList();
        if (repeats is [var first, ..] && repeats.TrueForAll(AreIdentical))
        {
            var copies = repeats.SelectMany(rows => rows.Skip(1)).Select(row => row.Number).Order();
            var leaveOut = new TableOption("--skip-rows", string.Join(',', copies));
            var question = new Question(
                $"{Words.Quoted(first.Key)} in column {column.Label} is also on row {first.First().Number}, "
                    + "and the two rows are identical.",
                [new Answer("to leave out each row that repeats an earlier one", leaveOut), .. layouts]
            );
            return new UnreadableException(question, first.ElementAt(1).Number);
        }

        var repeated = column.Filled.CountBy(id => id).First(id => id.Value > 1);
        return table.Ask(
            $"column {column.Label} has {Words.Quoted(repeated.Key)} on {repeated.Value} rows, "
                + "so the rows may be repairs of the same systems.",
            layouts
        );
    }

    private static bool AreIdentical(IEnumerable<HeadRow> rows) =>
        rows.All(row => row.Cells.SequenceEqual(rows.First().Cells));
}
