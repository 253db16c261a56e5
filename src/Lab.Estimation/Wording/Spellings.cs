namespace Lab.Estimation.Wording;

/// <summary>Gives alike labels their first spelling, and says which it joined and which it kept apart.</summary>
/// <param name="noun">What the labels name, such as "group".</param>
/// <param name="areOne">Decides for two labels that are <see cref="Labels.Alike"/>.</param>
internal sealed class Spellings(string noun, Func<string, string, bool> areOne)
{
    private const int MostTold = 4;

    // With more, every spelling of a long label could be compared with every other.
    private const int MostCompared = 16;

    private readonly Dictionary<string, string> usualBySpelling = [];
    private readonly Dictionary<string, List<string>> usualByLikeness = new(Labels.Alike);
    private readonly List<Pair> joined = [];
    private readonly List<Pair> keptApart = [];

    public static Spellings OfGroups() => new("group", Labels.AreSurelyOne);

    /// <summary>The analysis takes all alike modes as one, wherever they come from.</summary>
    public static Spellings OfModes() => new("failure mode", (_, _) => true);

    /// <summary>A lab knows its units and components by their exact names, so these are never changed.</summary>
    public static Spellings OfNames(string noun) => new(noun, (_, _) => false);

    /// <summary>The label's usual spelling. All rows with that label share one string.</summary>
    public string Usual(ReadOnlySpan<char> label)
    {
        if (usualBySpelling.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(label, out var usual))
            return usual;

        var spelling = label.ToString();
        return usualBySpelling[spelling] = UsualOfNew(spelling);
    }

    /// <summary>Empty if no two labels were alike.</summary>
    public string Note() => Words.Paragraph(JoinedNote(), KeptApartNote());

    private static string Listed(List<Pair> pairs, string link)
    {
        var told = pairs.Take(MostTold).Select(pair => $"{Words.Quoted(pair.Later)} {link} {Words.Quoted(pair.First)}");
        return Words.StartOfList([.. told], pairs.Count);
    }

    private string UsualOfNew(string spelling)
    {
        if (!usualByLikeness.TryGetValue(spelling, out var alike))
        {
            usualByLikeness[spelling] = [spelling];
            return spelling;
        }
        if (alike.Take(MostCompared).FirstOrDefault(known => areOne(known, spelling)) is { } usual)
        {
            joined.Add(new Pair(usual, spelling));
            return usual;
        }
        keptApart.Add(new Pair(alike[0], spelling));
        alike.Add(spelling);
        return spelling;
    }

    private string? JoinedNote() => joined.Count == 0 ? null : $"RelStat read the {noun} {Listed(joined, "as")}.";

    private string? KeptApartNote() =>
        keptApart.Count == 0
            ? null
            : $"RelStat kept the {noun} {Listed(keptApart, "apart from")}, "
                + "although only letter case or spacing differs. "
                + $"If they are one {noun}, write them in the same way.";

    private sealed record Pair(string First, string Later);
}
