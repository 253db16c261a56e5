using Lab.Estimation;
using Lab.Estimation.Wording;
using Lab.Formats.Reading.Layouts;

namespace Lab.Formats.Reading.Kinds;

/// <summary>Notes each row's value in an unused column, for as long as the column has only a few.</summary>
internal sealed class GroupingCollector(Column column)
{
    // Each group may have a few spellings.
    private const int MostSpellings = 3 * GroupColumns.MostGroups;

    private readonly List<string> names = [];
    private List<byte>? groups = [];

    public int Column { get; } = column.Index;

    public void Add(ReadOnlySpan<char> cell)
    {
        if (groups is null)
            return;

        var place = 0;
        while (place < names.Count && !cell.SequenceEqual(names[place]))
            place++;
        if (place == MostSpellings)
        {
            groups = null;
            return;
        }
        if (place == names.Count)
            names.Add(cell.ToString());
        groups.Add((byte)place);
    }

    /// <summary>Null unless the column sorts these lives into groups.</summary>
    public SpareColumn? Build(IReadOnlyList<Lifetime> lives)
    {
        if (groups is null)
            return null;

        var spellings = Spellings.OfGroups();
        var usual = names.ConvertAll(name => spellings.Usual(name));
        var distinct = usual.Distinct().ToList();
        if (distinct.Count is < 2 or > GroupColumns.MostGroups)
            return null;

        var places = usual.ConvertAll(name => (byte)distinct.IndexOf(name));
        var spare = new SpareColumn(column.Argument, [.. distinct], [.. groups.ConvertAll(place => places[place])]);
        return GroupColumns.MarksOneStatus(spare, lives) ? null : spare;
    }
}
