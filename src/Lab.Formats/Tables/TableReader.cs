using Lab.Estimation;

namespace Lab.Formats.Tables;

/// <summary>Reads delimited text and Excel workbooks, for every command and for uploads.</summary>
public static class TableReader
{
    /// <summary>Answers any bytes with a table, or with an <c>unreadable-table</c> refusal that lists the first faults, a line each.</summary>
    /// <param name="name">The file's name, for messages.</param>
    public static Outcome<Table> Read(Stream content, string name, TableOptions? options = null, CancellationToken cancellation = default) =>
        new Refusal("unreadable-table", $"{name}: tables cannot be read yet.");
}
