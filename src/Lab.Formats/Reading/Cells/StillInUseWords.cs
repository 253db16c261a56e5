using Lab.Estimation.Wording;
using Lab.Formats.Reading.Headers;

namespace Lab.Formats.Reading.Cells;

/// <summary>The words that a table has in place of an end date, for the units that still work.</summary>
internal sealed class StillInUseWords
{
    private const int MostNoted = 6;

    private static readonly string[] WordsForStill =
    [
        .. "still currently noch toujours encore aún aun todavía sigue ancora ainda".Split(' '),
    ];

    // Only a whole cell counts, because "not in service" and "removed" do not say that the unit runs today.
    private static readonly WordList InUse = new(
        """
        inuse inservice inoperation operating operational running working active alive ongoing installed fitted inplace
        ontest going ok present current todate notremoved notyetremoved notyetfailed notfailedyet
        imeinsatz inbetrieb eingebaut verbaut aktiv laufend enservice enmarche encours enplace enfonctionnement
        enservicio enuso enfuncionamiento activo inservizio inuso infunzione emserviço emuso emoperação
        使用中 運転中 稼動中 継続中 在用 仍在使用 仍在运行 사용중 가동중 운전중
        """
    );

    private readonly OrderedDictionary<string, int> rowsByWord = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a cell says that its unit still works. If so, it is counted for the note.</summary>
    public bool Accept(ReadOnlySpan<char> cell)
    {
        if (cell.ContainsAnyInRange('0', '9') || cell.Contains('?'))
            return false;
        var key = StatusWords.Key(cell);
        var still = Array.Find(WordsForStill, word => key.StartsWith(word, StringComparison.Ordinal)) ?? "";
        if (!SaysInUse(key) && !SaysInUse(key[still.Length..]))
            return false;

        var text = cell.ToString();
        rowsByWord[text] = rowsByWord.GetValueOrDefault(text) + 1;
        return true;
    }

    public string? Note()
    {
        var words = rowsByWord
            .Take(MostNoted)
            .Select(word => $"{Words.Quoted(word.Key)} ({Figures.Count(word.Value, "row")})");
        return rowsByWord.Count == 0
            ? null
            : $"It read {Words.List(words)} as no end date, which means that the unit still works.";
    }

    private static bool SaysInUse(string key) => InUse.Has(key) || StatusWords.Meaning(key) == Status.Suspended;
}
