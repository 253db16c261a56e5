using Lab.Formats.Reading.Headers;

namespace Lab.Formats.Reading.Cells;

/// <summary>
/// Which values of a column say the same, as "no" and "N" do. What they mean for a unit is left to the user: "yes" may
/// answer "Leak?" or "Survived?".
/// </summary>
internal sealed class StatusSynonyms(IEnumerable<string> column)
{
    private static readonly WordList Yes = new("yes y true 1 ja wahr oui vrai si sí sì sim tak да はい 是 예");
    private static readonly WordList No = new("no n false 0 nein falsch non faux não nao nee nie нет いいえ 否 아니오");
    private static readonly WordList Good = new("ok okay good fine pass passed io gut bon bien 合格 良品 正常");
    private static readonly WordList Bad = new("nok notok ng bad fail failed nio schlecht 不合格 不良");
    private static readonly WordList[] Lists = [Yes, No, Good, Bad];

    private readonly string[] yesOrNoWords =
    [
        .. column.Select(KeyOf).Where(key => key.Length > 1 && (Yes.Has(key) || No.Has(key))),
    ];

    public bool AreAlike(string first, string second) =>
        first == second || (ListOf(first) is { } list && list == ListOf(second));

    public bool IsYes(string value) => ListOf(value) == Yes;

    public bool IsYesOrNo(string value) => IsYes(value) || ListOf(value) == No;

    /// <summary>Whether a value is one side of a pair, such as yes and no, or OK and NG.</summary>
    public bool HasOpposite(string value) => ListOf(value) is not null;

    /// <summary>The items in sets that say the same, in the order of each set's first item.</summary>
    public List<List<T>> Sets<T>(IEnumerable<T> items, Func<T, string> valueOf) =>
        [.. items.GroupBy(item => (object?)ListOf(valueOf(item)) ?? valueOf(item)).Select(alike => alike.ToList())];

    // A number keeps its sign, and "OK?" its doubt.
    private static string KeyOf(string value) =>
        value.Any(letter => letter == '?' || char.IsDigit(letter)) ? StatusList.KeyOf(value) : StatusWords.Key(value);

    // Beside "false", an F is short for it. So is an S beside "sí".
    private WordList? ListOf(string value)
    {
        var key = KeyOf(value);
        var word = key is [var initial] ? Array.Find(yesOrNoWords, whole => whole[0] == initial) ?? key : key;
        return Array.Find(Lists, list => list.Has(word));
    }
}
