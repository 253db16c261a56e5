namespace Lab.Formats.Reading;

/// <summary>
/// A fault or a question after which no more of the file can be read. <see cref="TableReader"/> puts the file's name
/// first and returns it as a refusal.
/// </summary>
internal sealed class UnreadableException(string message, int? row = null) : Exception(message)
{
    public UnreadableException(Question question, int? row = null)
        : this(question.ToString(), row) => Question = question;

    public int? Row { get; } = row;

    /// <summary>The column's label, if the fault lies in one cell.</summary>
    public string? Column { get; init; }

    public Question? Question { get; }
}
