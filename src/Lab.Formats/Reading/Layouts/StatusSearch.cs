using Lab.Formats.Reading.Cells;
using Lab.Formats.Reading.Headers;

namespace Lab.Formats.Reading.Layouts;

/// <summary>Finds the column that tells failures from suspensions, and the one that names the failure modes.</summary>
internal static class StatusSearch
{
    public static void Assign(Assignment table)
    {
        if (StatusColumn(table) is { } status)
            table.ByRole[Roles.Status] = status;
        if (table.Claims.Surest(Roles.Mode) is [var mode, ..] && !table.Claims.Has(Roles.Repairs))
            AssignMode(table, mode);
    }

    private static Column? StatusColumn(Assignment table)
    {
        var claims = table.Claims;
        var rivals = claims.Claimants(Roles.Status);
        if (claims.IsGiven(Roles.Status) || (rivals.Count > 0 && !claims.IsLoose(Roles.Status)))
        {
            // Of "State" and "Event", the one that holds status words is meant.
            var mayBeEither = rivals.Count < 2 || rivals.Exists(rival => rival.HoldsCodes);
            var worded = mayBeEither ? [] : rivals.FindAll(rival => rival.HoldsStatusWords);
            return worded is [var meant] ? meant : claims.Settle(Roles.Status);
        }

        var unnamed = table
            .Spare.Except(claims.Claimants(Roles.Mode))
            .Where(column => column.HoldsStatusWords)
            .ToList();
        if (unnamed is [var only] && (rivals.Contains(only) || (rivals.Count == 0 && SpeaksOfFailure(table, only))))
            return only;
        return claims.Settle(Roles.Status);
    }

    // A column of C alone may be a grade or a unit, and Left and Right may be places.
    private static bool SpeaksOfFailure(Assignment table, Column column)
    {
        var words = column.Filled.Where(value => !StatusWords.IsSide(StatusWords.Key(value))).ToList();
        if (table.Heading.Header is null)
            return words.Count > 0;
        return words.Exists(value =>
            StatusWords.Meaning(value) == Status.Failed || (value.Length > 2 && StatusWords.IsKnown(value))
        );
    }

    private static void AssignMode(Assignment table, Column mode)
    {
        if (table[Roles.Status] is null && !table.Claims.IsGiven(Roles.Status) && NamesSurvivors(mode))
            table.ByRole[Roles.Status] = mode;
        if (table[Roles.Status] == mode)
            table.ModesAreFailures = NamesSurvivors(mode) && !OptionsSortTheModes(table.Options);
        if (table.Claims.IsGiven(Roles.Mode) || !IsModeOfOperation(table, mode))
            table.ByRole[Roles.Mode] = mode;
    }

    // An answer about a cause such as "no fault found" says nothing of the other words.
    private static bool OptionsSortTheModes(TableOptions options)
    {
        var values = new[] { options.Failed, options.Suspended }.OfType<string>().SelectMany(StatusList.Keys);
        return values.Any(value => StatusWords.IsKnown(value) || !NoFailureWords.MayBeMeantBy(value));
    }

    // Any other word must then be a mode. One such as "removed" may not be, one letter may be mode C,
    // and Right may be the side that broke.
    private static bool NamesSurvivors(Column mode)
    {
        static bool IsSurvivor(string value) =>
            value.Length > 1
            && StatusWords.Meaning(value) == Status.Suspended
            && !StatusWords.IsSide(StatusWords.Key(value));
        var others = mode.Distinct.Where(value => !IsSurvivor(value)).ToList();
        return others.Count < mode.Distinct.Length
            && !others.Exists(value => Hints.Suspension.IsIn(value) || StatusWords.Meaning(value) == Status.Suspended);
    }

    // Survivors have no failure mode, so values that they share with the failures are something else.
    private static bool IsModeOfOperation(Assignment table, Column mode)
    {
        // A row with an empty status may be a failure that nobody marked, so other signs count for more.
        var isNamedAsCause = mode.Meaning is { Role: Roles.Mode, Sureness: not Sureness.Own };
        if (table[Roles.Status]?.Values.Contains("") == true && (isNamedAsCause || NamedSurvivorsHaveNone(table, mode)))
            return false;

        var rows = Enumerable.Range(0, mode.Values.Length).Where(row => !TimeText.IsOpenEnd(mode.Values[row]));
        var bySurvival = rows.ToLookup(row => table.StatusAt(row) == Status.Suspended, row => mode.Values[row]);
        var shared = bySurvival[true].Count(bySurvival[false].ToHashSet().Contains);
        var survivors = Enumerable.Range(0, mode.Values.Length).Count(row => table.StatusAt(row) == Status.Suspended);
        return 2 * shared > survivors;
    }

    private static bool NamedSurvivorsHaveNone(Assignment table, Column mode)
    {
        var modes = mode
            .Values.Where((_, row) => table.StatusAt(row) == Status.Suspended && table[Roles.Status]!.Values[row] != "")
            .ToList();
        return modes.Count > 0 && modes.TrueForAll(value => TimeText.IsOpenEnd(value));
    }
}
