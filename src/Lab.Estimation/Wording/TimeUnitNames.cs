namespace Lab.Estimation.Wording;

/// <summary>The ways in which people spell units of age.</summary>
internal static class TimeUnitNames
{
    // The first spelling of each is its usual name.
    private static readonly Dictionary<string, string> Usual = ByEverySpelling(
        "h hr hrs hour hours std stunden betriebsstunden heures horas 시간 時間 小时",
        "s sec secs second seconds sekunden secondes segundos 초 秒",
        "ms",
        "min mins minute minutes minuten minutos 분 分 分钟",
        "d day days tage jours días dias 일 日数 天 天数 일수",
        "weeks wk week wochen semaines semanas",
        "months month monate mois meses 개월 ヶ月",
        "years yr yrs year jahre ans années años 년",
        "cycles cycle zyklen lastwechsel schwingspiele ciclos 사이클 회 サイクル サイクル数 循环次数",
        "kilocycles kcycles",
        "km kilometers kilometres kilometer kilomètres kilómetros",
        "miles mi mile",
        "revolutions revolution rev revs umdrehungen"
    );

    /// <summary>The usual name of a unit of age, or null if the word is not one.</summary>
    public static string? UsualOf(string word) => Usual.GetValueOrDefault(word.ToLowerInvariant());

    private static Dictionary<string, string> ByEverySpelling(params string[] units)
    {
        var names = new Dictionary<string, string>();
        foreach (var spellings in Array.ConvertAll(units, unit => unit.Split(' ')))
        {
            foreach (var spelling in spellings)
                names[spelling] = spellings[0];
        }
        return names;
    }
}
