namespace Lab.Formats.Records;

/// <summary>A column of a CSV that is being written.</summary>
/// <param name="Cell">The finished cell of a row, from <see cref="CsvCell"/>.</param>
internal sealed record CsvColumn(string Name, Func<int, string> Cell)
{
    public static IEnumerable<string> Lines(int rows, IEnumerable<CsvColumn> wanted)
    {
        CsvColumn[] columns = [.. wanted];
        yield return string.Join(',', columns.Select(column => CsvCell.Text(column.Name)));
        for (var row = 0; row < rows; row++)
            yield return string.Join(',', columns.Select(column => column.Cell(row)));
    }
}
