using Lab.Contracts;
using Lab.Formats.Reading.Cells;
using Lab.Formats.Reading.Headers;

namespace Lab.Formats.Reading.Layouts;

/// <summary>Recognises logs, in which a system has several rows.</summary>
internal static class EventLogSearch
{
    private static readonly WordList NoQuantities = new("operator technician chamber lot slot date");

    public static bool Assign(Assignment table)
    {
        if ((TypeColumn(table) ?? ColumnOfRunEvents(table)) is not { } type)
            return false;

        table.ByRole[Roles.Type] = type;
        table.Take(Roles.System, Roles.Time, Roles.Component, Roles.After, Roles.Repairs, Roles.Id, Roles.Target);
        table.Take(Roles.At, Roles.StartsAt, Roles.Structure, Roles.Needed, Roles.Entry, Roles.Mode);
        table.TakeFirst(Roles.Reason);
        table.TakeFirst(Roles.Note);
        TakeColumnsOfRunEvents(table);
        if (table[Roles.Time] is null && table[Roles.At] is null && !table.Claims.IsGiven(Roles.Time))
            TimeSearch.TakeUnnamedTime(table);
        table.Quantities = Quantities(table, type);
        return true;
    }

    /// <summary>Checks that a table with <c>--layout repairs</c> has what that needs.</summary>
    public static TableKind CheckRepairLog(Assignment table, TableKind kind)
    {
        if (kind != TableKind.Lifetimes || table[Roles.Count] is not null || table[Roles.Entry] is not null)
            throw table.Ask("a repair log needs each row's age in one column, and takes no counts or entry ages.");
        if (table[Roles.System] is not null)
            return TableKind.RepairLog;

        var repeating = table.Spare.FindAll(column => !column.NeverRepeats && !column.HasBlanks);
        if (repeating is not [var only])
        {
            throw table.Ask(
                "a repair log needs a column that names each row's system.",
                repeating.Select(column => new Answer($"for {column.Label}", TableOption.Role(Roles.System, column)))
            );
        }
        table.ByRole[Roles.System] = only;
        return TableKind.RepairLog;
    }

    // A table of lifetimes may have a "type" of product, and a log may call its types a status.
    private static Column? TypeColumn(Assignment table)
    {
        var claims = table.Claims;
        if (claims.IsGiven(Roles.Type))
            return claims.Settle(Roles.Type);
        if (claims.Surest(Roles.System) is not [var system, ..] || claims.Has("time1"))
            return null;
        if (claims.Settle(Roles.Type) is { } type && type.Distinct.Any(IsEventWord))
            return type;

        var isByComponent = claims.Has(Roles.Component) && system.Filled.Distinct().Count() < system.Filled.Length;
        bool ShowsLog(string value) =>
            StatusWords.EventType(value) switch
            {
                null => false,
                RigEventType.Repaired or RigEventType.Clock or RigEventType.Voided => true,
                _ => isByComponent,
            };
        var candidates = claims.Claimants(Roles.Status).Concat(claims.Claimants(Roles.Type));
        return candidates.FirstOrDefault(column => column.Distinct.Any(ShowsLog));
    }

    // Pauses and read-outs name no system, and a followed file is read a row at a time. So a log may have nothing else.
    private static Column? ColumnOfRunEvents(Assignment table)
    {
        if (table.Options is not { Failed: null, Suspended: null } || table.Claims.IsGiven(Roles.Type))
            return null;

        var unused = table.Unused;
        var column = unused.Find(column => StatusWords.Key(column.Header) is "type" or "event" or "eventtype");
        if (column is null || !column.Filled.Any(IsRunEventWord))
            return null;

        // Beside a status, "measured" may be the type of a lifetime.
        var statuses = table.Claims.Claimants(Roles.Status).Where(other => other != column && other.HoldsStatusWords);
        var holdsOnlyEvents = column.Filled.All(value => IsRunEventWord(value) || IsEventWord(value));
        return holdsOnlyEvents && !statuses.Any() ? column : null;
    }

    private static void TakeColumnsOfRunEvents(Assignment table)
    {
        foreach (var role in Roles.OfRunEvents)
        {
            if (table.Claims.IsGiven(role))
                table.Take(role);
            else if (table.Unused.Find(column => StatusWords.Key(column.Header) == role) is { } column)
                table.ByRole[role] = column;
        }
    }

    // A logger gives each quantity a column. In a long log, the first reading may lie beyond the rows seen here.
    private static List<Column> Quantities(Assignment table, Column type)
    {
        if (table[Roles.Values] is not null)
            return [];
        var hasReadings = type.Distinct.Any(value => StatusWords.RunEventType(value) == RigEventType.Measured);
        return table.Unused.FindAll(column =>
            column.Header != ""
            && !Hints.Remark.IsIn(column.Header)
            && !NoQuantities.Has(StatusWords.Key(column.Header))
            && (hasReadings || (table.HasMoreRows && column.IsEmpty))
        );
    }

    private static bool IsRunEventWord(string value) => StatusWords.RunEventType(value) is not null;

    private static bool IsEventWord(string value) => value.Length > 1 && StatusWords.EventType(value) is not null;
}
