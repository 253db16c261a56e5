using System.Globalization;
using Lab.Estimation.Wording;
using Lab.Formats.Reading.Headers;
using Lab.Formats.Records;

namespace Lab.Formats.Reading.Layouts;

/// <summary>
/// Which columns could have each role: those that the options name, and else those whose headers say so.
/// </summary>
internal sealed class ColumnClaims(Heading heading, List<Column> columns)
{
    private readonly Dictionary<string, Column?> given = [];
    private readonly Dictionary<string, List<Column>> claims = [];
    private List<Column> ignored = [];

    public List<StressReading> Stresses { get; private set; } = [];

    public Column? Group { get; private set; }

    public string Listing =>
        heading.Header is { } header
            ? $"The columns are {Words.List(QuotedCells(header))}."
            : $"There is no header, so name them by number, from 1 to {heading.Width}.";

    public void Gather(TableOptions options, string? by)
    {
        var inColumns = options.Stresses.Where(name => !options.ProfiledStresses.Contains(name) || HasColumn(name));
        Stresses = [.. inColumns.Select(name => new StressReading(name, Find("--stress", name)))];
        Group = by is null ? null : Find("--by", by);
        ignored = [.. options.Ignored.Select(name => Find("--ignore", name))];
        foreach (var (role, name) in options.Columns.OrderBy(option => option.Key, StringComparer.Ordinal))
            Give(role, name);

        foreach (var column in columns)
        {
            if (column.Meaning is not { Role: var role } || given.ContainsKey(role) || !IsFreeFor(role, column))
                continue;
            if (!claims.TryGetValue(role, out var rivals))
                claims[role] = rivals = [];
            rivals.Add(column);
        }
    }

    /// <summary>Whether the options name a column for the role, or say that it has none.</summary>
    public bool IsGiven(string role) => given.ContainsKey(role);

    public bool Has(string role) => Claimants(role).Count > 0;

    public bool IsLoose(string role) =>
        claims.TryGetValue(role, out var rivals)
        && rivals.TrueForAll(rival => Sureness(rival) == Headers.Sureness.Loose);

    /// <summary>The use that an option has for the column, or null.</summary>
    public string? UseOf(Column column)
    {
        if (given.FirstOrDefault(role => role.Value == column).Key is { } role)
            return role;
        if (Stresses.Exists(stress => stress.Column == column))
            return "stress";
        if (column == Group)
            return "group";
        return ignored.Contains(column) ? "ignored" : null;
    }

    public List<Column> Claimants(string role)
    {
        if (given.TryGetValue(role, out var column))
            return column is null ? [] : [column];
        return claims.GetValueOrDefault(role) ?? [];
    }

    public List<Column> Surest(string role)
    {
        var rivals = Claimants(role);
        return rivals.Count < 2 ? rivals : rivals.FindAll(rival => Sureness(rival) == rivals.Max(Sureness));
    }

    /// <summary>The role's column, or null. Between equal claims only the user can choose.</summary>
    public Column? Settle(string role) =>
        Surest(role) switch
        {
            [] => null,
            [var only] => only,
            var rivals => throw new UnreadableException(Choice(role, rivals), heading.Header?.Number),
        };

    public static Question Choice(string role, IEnumerable<Column> rivals) =>
        new(
            $"more than one column could be the {role}.",
            [.. rivals.Select(rival => new Answer($"for column {rival.Label}", TableOption.Role(role, rival)))]
        )
        {
            IsPlainChoice = true,
        };

    private static IEnumerable<string> QuotedCells(Sources.HeadRow header) =>
        header.Cells.Where(cell => cell != "").Select(cell => Words.Quoted(cell));

    private static Sureness Sureness(Column column) => column.Meaning!.Sureness;

    private bool HasColumn(string name) => columns.Exists(column => HeaderWords.IsNamed(column.Header, name));

    private bool IsFreeFor(string role, Column column)
    {
        // A column of dates holds no ages, and "Entry" may number the rows.
        if (Roles.HoldsTimes(role) && role is not (Roles.Entry or Roles.After) && column.HoldsDates)
            return false;
        if (role == Roles.Entry && column.NumbersTheRows && column.Least == 1)
            return false;

        // "Damage" may as well be a measurement, or say only whether there was any.
        var isLooseMode = column.Meaning is { Role: Roles.Mode, Sureness: Headers.Sureness.Loose };
        if (isLooseMode && (column.HoldsNumbers || column.HoldsCodes || column.HoldsStatusWords))
            return false;

        return UseOf(column) switch
        {
            null => true,
            "group" => role is Roles.System or Roles.Mode,
            Roles.Status => role == Roles.Mode,
            _ => false,
        };
    }

    private void Give(string name, string columnName)
    {
        var role = Roles.Find(name)
            ?? throw new UnreadableException(
                $"--column has no role {Words.Quoted(name)}. The roles are {string.Join(", ", Roles.All)}, "
                    + "and time1, status1, after1 and so on for components."
            );
        var isNone = columnName.Equals("none", StringComparison.OrdinalIgnoreCase);
        var column = isNone ? null : Find($"--column {role}", columnName);

        // One column may name the failure modes and mark the survivors.
        var isShared = role == Roles.Status && given.GetValueOrDefault(Roles.Mode) == column;
        if (column is not null && !isShared && (given.ContainsValue(column) || ignored.Contains(column)))
            throw new UnreadableException($"the options give column {column.Label} two roles. Keep one.");
        given[role] = column;
    }

    private Column Find(string option, string name)
    {
        var found = columns.FindAll(column =>
            column.Header != "" && CsvCell.Unguard(column.Header).SequenceEqual(name)
        );
        if (found.Count == 0)
            found = columns.FindAll(column => HeaderWords.IsNamed(column.Header, name));

        var isNumber = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        return found switch
        {
            [var only] => only,
            [] when isNumber && number >= 1 && number <= columns.Count => columns[number - 1],
            [] => throw new UnreadableException($"there is no column {Words.Quoted(name)} for {option}. {Listing}"),
            _ => throw new UnreadableException(
                $"more than one column is {Words.Quoted(name)}. "
                    + $"Give {option} its number: {Words.List(found.Select(column => $"{column.Index + 1}"), "or")}."
            ),
        };
    }
}
