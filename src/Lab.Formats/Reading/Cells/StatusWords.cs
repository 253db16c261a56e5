using Lab.Contracts;
using Lab.Formats.Reading.Headers;

namespace Lab.Formats.Reading.Cells;

internal enum Status
{
    Unknown,
    Failed,
    Suspended,

    /// <summary>Failed at an unknown age before the time.</summary>
    FoundFailed,

    /// <summary>The same, in a window whose start must be given.</summary>
    FailedInWindow,
}

/// <summary>The words that other tools and people use for a status or an event.</summary>
internal static class StatusWords
{
    private const int LongestOnStack = 128;

    private static readonly WordList Failed = new(
        """
        f fail failed failure broken uncensored exact ausfall ausgefallen defekt bruch gebrochen défaillance défaillant
        panne enpanne rompu fallo falla fallado fallido avería averiado guasto 故障 破損 破断 失效 고장 파손
        """
    );

    private static readonly WordList Suspended = new(
        """
        s c r rc cens censor censored rightcensored susp suspend suspended suspension survived survivor uf
        unfailed nf nofailure notfailed runout running stillrunning working inservice pass passed zensiert intakt
        durchläufer keinausfall inbetrieb läuft läuftnoch censuré suspendu enservice censurado suspendido funcionando
        enservicio 打切 打切り 打ち切り 未故障 稼働中 删失 右删失 截尾 未失效 运行中 중단 관측중단 중도절단 생존 미고장
        """
    );

    private static readonly WordList Left = new("left links linkszensiert gauche izquierda 左 左打切り 左删失 좌측");

    private static readonly WordList Right = new("right rechts rechtszensiert droite derecha 右 右打切り 우측");

    private static readonly WordList Repaired = new(
        "repaired repair reparatur repariert réparation réparé reparación reparado 修理 维修 수리"
    );

    private static readonly WordList Ended = new("end ended endofrecord endofobservation ende fin 終了 结束 종료");

    /// <summary>A word without its case, spaces and punctuation.</summary>
    public static string Key(ReadOnlySpan<char> text)
    {
        var key = text.Length <= LongestOnStack ? stackalloc char[text.Length] : new char[text.Length];
        var length = 0;
        foreach (var letter in text)
        {
            if (char.IsLetterOrDigit(letter))
                key[length++] = char.ToLowerInvariant(NumberText.HalfWidth(letter));
        }
        return key[..length].ToString();
    }

    public static Status Meaning(ReadOnlySpan<char> text)
    {
        // "F?" is a doubt, not a failure.
        if (text.Contains('?'))
            return Status.Unknown;

        return Key(text) switch
        {
            var key when Failed.Has(key) => Status.Failed,
            var key when Suspended.Has(key) => Status.Suspended,
            var key when Right.Has(key) => Status.Suspended,
            var key when Left.Has(key) => Status.FoundFailed,
            "u" or "lc" or "leftcensored" or "foundfailed" => Status.FoundFailed,
            "ic" or "interval" or "intervalcensored" => Status.FailedInWindow,
            _ => Status.Unknown,
        };
    }

    /// <summary>Whether a key is Left or Right, which may be a kind of censoring or a place.</summary>
    public static bool IsSide(string key) => Left.Has(key) || Right.Has(key);

    /// <summary>Whether a text is OK, or the German i.O.</summary>
    public static bool IsOk(string text) => !text.Contains('?') && Key(text) is "ok" or "okay" or "io";

    public static bool IsKnown(string text) => Meaning(text) != Status.Unknown;

    public static RigEventType? EventType(ReadOnlySpan<char> text) =>
        text switch
        {
            // RelStat's own words need no key, which saves time in a long log.
            "failed" => RigEventType.Failed,
            "suspended" => RigEventType.Suspended,
            "repaired" => RigEventType.Repaired,
            _ => EventTypeOfKey(Key(text), Meaning(text)),
        };

    /// <summary>An event that tells how a test was run. None of these words is a status.</summary>
    public static RigEventType? RunEventType(ReadOnlySpan<char> text) =>
        Key(text) switch
        {
            "paused" or "pause" => RigEventType.Paused,
            "continued" or "continue" => RigEventType.Continued,
            "started" or "start" => RigEventType.Started,
            "inspected" or "readout" => RigEventType.Inspected,
            "measured" or "reading" => RigEventType.Measured,
            "classified" => RigEventType.Classified,
            "noted" or "note" => RigEventType.Noted,
            _ => null,
        };

    private static RigEventType? EventTypeOfKey(string key, Status status) =>
        key switch
        {
            _ when Repaired.Has(key) => RigEventType.Repaired,
            _ when Ended.Has(key) => RigEventType.Suspended,
            "clock" => RigEventType.Clock,
            "voided" or "void" => RigEventType.Voided,

            // In a log, R could as well be a repair, and Left and Right a place.
            _ when key == "r" || IsSide(key) => null,
            _ when status == Status.Unknown => null,
            _ when status == Status.Failed => RigEventType.Failed,
            _ when status == Status.Suspended => RigEventType.Suspended,
            _ => RigEventType.FoundFailed,
        };
}
