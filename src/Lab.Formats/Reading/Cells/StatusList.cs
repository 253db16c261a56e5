using Lab.Estimation.Wording;

namespace Lab.Formats.Reading.Cells;

/// <summary>The values of <c>--failed</c> and <c>--suspended</c>, as they are compared and offered.</summary>
internal static class StatusList
{
    public const int MostAskedOneByOne = 12;

    private const int MostPartsOfAValue = 8;

    /// <summary>A value in words may itself hold commas, so neighbouring parts also count as one value.</summary>
    public static string[] Keys(string? values)
    {
        var parts = values?.Split(',') ?? [];
        var joined =
            from first in Enumerable.Range(0, parts.Length)
            from length in Enumerable.Range(1, Math.Min(MostPartsOfAValue, parts.Length - first))
            let value = string.Join(',', parts, first, length).Trim()
            where length == 1 || value.Any(char.IsLetter)
            select KeyOf(value);
        return [.. joined.Distinct()];
    }

    // 1, 1.0 and 1,00 are one code.
    public static string KeyOf(string text) =>
        NumberText.Read(text) is { IsNumber: true } number
            ? $"{double.MinMagnitudeNumber(number.WithPoint, number.WithComma) + 0.0}"
            : Printable(text).ToLowerInvariant();

    public static string NameOf(string value) => value == "" ? "an empty cell" : Words.Quoted(value);

    public static TableOption Failed(string value) => new("--failed", Printable(value));

    public static TableOption Suspended(string value) => new("--suspended", Printable(value));

    /// <summary>A question for each set of values that say the same. There are none for one set, or for many.</summary>
    public static ImmutableArray<Question> OneByOne(List<(List<string> Values, long Rows)> sets) =>
        sets.Count is > 1 and <= MostAskedOneByOne ? [.. sets.Select(alike => About(alike.Values, alike.Rows))] : [];

    private static Question About(List<string> values, long rows) =>
        new(
            $"{Words.List(values.Select(NameOf))} ({Figures.Count(rows, "row")})",
            [
                new Answer("if failed", values.Select(Failed).ToImmutableArray()),
                new Answer("if still working (suspended)", values.Select(Suspended).ToImmutableArray()),
            ]
        );

    private static string Printable(string value) =>
        value.Any(char.IsControl)
            ? string.Concat(value.Select(letter => char.IsControl(letter) ? ' ' : letter))
            : value;
}
