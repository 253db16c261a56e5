using Lab.Estimation.Wording;
using Lab.Formats.Reading.Cells;
using Lab.Formats.Reading.Doubts;
using Lab.Formats.Reading.Headers;

namespace Lab.Formats.Reading.Layouts;

/// <summary>
/// Tells the kind of a table and gives each column its role. It asks wherever a guess could be wrong.
/// </summary>
internal static class LayoutSearch
{
    public static Layout Find(Assignment table, string? by, List<string> notes)
    {
        table.Claims.Gather(table.Options, by);
        try
        {
            return Settle(table, notes);
        }
        catch (UnreadableException asked) when (asked.Question is not null && MistypedCount.In(table) is { } fault)
        {
            throw fault;
        }
    }

    private static Layout Settle(Assignment table, List<string> notes)
    {
        var kind = AssignRoles(table);
        var layout = new Layout(table, kind, table.ByRole)
        {
            TimeUnit = TimeUnit(table),
            Dates = kind == TableKind.ServiceSpans ? ServiceSpanSearch.DateOrderOf(table) : null,
            Stresses = [.. table.Claims.Stresses.Select(stress => stress.WithUnit(table))],
        };
        if (layout is { Kind: TableKind.RepairCounts or TableKind.RepairLog, Stresses: [_, ..] })
        {
            throw new UnreadableException(
                "repair models take no stress. Leave out --stress, or fit each level separately with --by."
            );
        }

        ColumnDoubts.Raise(layout);
        RepeatedIdDoubt.Raise(layout);
        HiddenStatusDoubt.Raise(layout);
        SpareColumnDoubts.Raise(layout);
        if (layout.HasRowsOfLives)
            UnitNameSearch.Assign(table);

        notes.Insert(0, LayoutNotes.Summary(layout));
        notes.AddRange(LayoutNotes.Details(layout));
        return layout with
        {
            Group = layout.IsByMode ? -1 : table.Claims.Group?.Index ?? -1,
            Groupings = GroupColumns.Of(table),
        };
    }

    private static TableKind AssignRoles(Assignment table)
    {
        if (table.Options.Layout == TableLayout.SideBySide)
            return SideBySideSearch.Assign(table);
        if (table.Options.Layout is null && EventLogSearch.Assign(table))
            return TableKind.EventLog;

        TakeSystem(table);
        TakeUnitColumn(table);
        if (ComponentSearch.Assign(table))
            return TableKind.Components;
        if (TallySearch.Assign(table) is { } tallied)
            return tallied;

        table.Take(Roles.Count, Roles.Entry, Roles.After, Roles.Repairs);
        var kind = TimeSearch.AssignNamed(table);
        StatusSearch.Assign(table);
        kind ??= TimeSearch.AssignByValues(table);
        DropDatesAmongAges(table, kind.Value);

        if (table.Options.Layout == TableLayout.Repairs)
            return EventLogSearch.CheckRepairLog(table, kind.Value);
        return kind == TableKind.Lifetimes && table[Roles.Repairs] is not null ? TableKind.RepairCounts : kind.Value;
    }

    private static void TakeSystem(Assignment table)
    {
        table.TakeFirst(Roles.System);
        var mayUseId = table[Roles.System] is null && !table.Claims.IsGiven(Roles.System);
        if (mayUseId && table.Claims.Surest(Roles.Id) is [var id, ..])
            table.ByRole[Roles.System] = id;
    }

    // "Unit" heads the parts' names as often as it heads h, min and d.
    private static void TakeUnitColumn(Assignment table)
    {
        if (table.Claims.IsLoose(Roles.System) && table[Roles.System] is { } system && HoldsUnits(system))
            table.ByRole.Remove(Roles.System);
        table.UnitColumn = table.Unused.Find(HoldsUnits);
    }

    // Under another header, S, H and min could be grades or settings.
    private static bool HoldsUnits(Column column) =>
        column.Filled.Length > 0
        && Array.TrueForAll(column.Filled, value => TimeText.Unit(StatusWords.Key(value)) is not null)
        && (Hints.Unit.IsIn(column.Header) || Array.Exists(column.Filled, value => value.Length > 3));

    // Beside ages, "Entry" may be the day on which the row was entered.
    private static void DropDatesAmongAges(Assignment table, TableKind kind)
    {
        foreach (var role in (string[])[Roles.Entry, Roles.After])
        {
            if (kind != TableKind.ServiceSpans && table[role]?.HoldsDates == true && !table.Claims.IsGiven(role))
                table.ByRole.Remove(role);
        }
    }

    private static string? TimeUnit(Assignment table)
    {
        if (table[Roles.Start]?.HoldsDates == true)
            return "d";

        var times = table
            .Samples.Append(table.ByRole)
            .SelectMany(roles => roles)
            .Where(role => Roles.HoldsTimes(role.Key))
            .Select(role => role.Value);
        static List<string> UnitsOf(IEnumerable<Column> columns) =>
            [.. columns.Select(column => column.ScaledTimeUnit).OfType<string>().Distinct()];

        var units = UnitsOf(times);
        var known = UnitsOf(times.Where(column => column.HasKnownTimeUnit));
        if (known.Count > 1)
            throw table.Ask($"the times have different time units, {Words.List(known)}. Convert them to one.");
        if (known is [var stated])
            return stated;
        if (units is [var only])
            return only;

        var followsTime = table.UnitColumn?.Index - 1 == table[Roles.Time]?.Index;
        return followsTime && table.UnitColumn is { } column ? TimeText.Unit(StatusWords.Key(column.Filled[0])) : null;
    }
}
