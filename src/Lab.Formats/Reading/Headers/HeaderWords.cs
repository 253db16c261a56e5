using Lab.Formats.Reading.Cells;
using Lab.Formats.Reading.Layouts;

namespace Lab.Formats.Reading.Headers;

/// <summary>How surely a header names its role. Where two columns claim one role, the surer one has it.</summary>
internal enum Sureness
{
    Loose,
    Usual,
    Own,
}

internal sealed record HeaderMeaning(string Role, Sureness Sureness);

/// <summary>The headers that other tools and people give their columns.</summary>
internal static class HeaderWords
{
    private const int Longest = 100;
    private const int LongestUnit = 30;

    private static readonly RoleWords[] Vocabulary =
    [
        Usual(
            Roles.Time,
            """
            times age life lifetime lifetimes duration timetostate stateendtime timetofors eventtime eventtimes ttf
            failuretime failuretimes survivaltime testtime runtime operatingtime operatinghours mileage distance
            zeit lebensdauer laufzeit dauer betriebsstunden betriebszeit betriebsdauer ausfallzeit prüfdauer
            laufleistung lastwechsel schwingspiele temps durée duréedevie tiempo duración vida vidaútil tempo
            時間 寿命 故障時間 試験時間 稼働時間 運転時間 経過時間 时间 失效时间 故障时间 试验时间 运行时间
            시간 고장시간 수명 시험시간 가동시간 운전시간
            """
        ),
        Usual(
            Roles.Status,
            """
            state statefors fors fs event censor censored censoring cens censorcode censoringcode censoringindicator
            censoringtype failed suspended zustand ereignis zensur zensierung
            état statut événement censure estado evento
            censura stato 状態 状态 狀態 상태 고장여부 관측중단
            """
        ),
        Usual(
            Roles.Count,
            """
            counts freq frequency qty quantity numberinstate numberingroup numberofevents numberofunits numberofitems
            numberofparts anzahl stückzahl quantité effectif cantidad 個数 台数 数量 个数 수량 개수 빈도
            """
        ),
        Usual(Roles.Lower, "start starttime left xl lowerbound lowertime intervalstart 시작"),
        Usual(Roles.Upper, "end endtime right xr upperbound uppertime intervalend 종료"),
        Usual(Roles.After, "lastinspected lastinspection lastinspectedtime"),
        Usual(Roles.Entry, "entryage ageatentry lefttruncation eintrittsalter"),
        Usual(
            Roles.Mode,
            """
            modes failuremode failmode modeoffailure cause failurecause causeoffailure rootcause failuremechanism
            ausfallart ausfallursache ausfallmodus fehlerart fehlerbild ursache modededéfaillance causededéfaillance
            mododefallo mododefalla causa causadefallo 故障モード 故障原因 失效模式 故障模式 失效原因 고장모드 고장원인
            """
        ),
        Usual(Roles.System, "systemid unitid serial serialno serialnumber seriennummer numérodesérie 시스템"),
        Usual(Roles.Repairs, "repaircount numberofrepairs 수리횟수"),
        Usual(Roles.Type, "eventtype"),
        Usual(Roles.Id, "eventid"),
        // No other word for a remark: a log that a lab holds must give the same events when it is imported again.
        Usual(Roles.Note, "notes comment comments"),
        Loose(Roles.Time, "x t h hr day week month"),
        Loose(
            Roles.Status,
            "c result outcome category fail failure pf passfail ergebnis résultat resultado 結果 判定 结果 결과"
        ),
        Loose(Roles.Count, "n number"),
        Loose(Roles.Lower, "from"),
        Loose(Roles.Upper, "to"),
        Loose(Roles.System, "unit specimen sample sn serialnr 시료"),
        Loose(
            Roles.Mode,
            """
            damage damagetype typeofdamage defecttype faulttype failuretype typeoffailure mechanism symptom
            schaden schadensart schadensbild
            """
        ),
    ];

    // As headers, these more often name a date, a minimum or a revision than a time.
    private static readonly WordList AmbiguousUnits = new(
        "min std rev year month day week mes mois monat tag jour día"
    );

    // These mean "time" as well as "hours".
    private static readonly WordList WordsForTime = new("시간 時間");

    public static HeaderMeaning? Meaning(string header)
    {
        if (header.Length is 0 or > Longest || IsInHertz(header) || IsNumberSign(header))
            return null;

        // Brackets mostly hold a unit, but may hold the component: Time (A).
        var text = HeaderText.Of(header);
        var ofBracketed = text.Bracketed is [var letter] ? OfComponent(text.Key + char.ToLowerInvariant(letter)) : null;
        return ofBracketed ?? Plain(text.Key) ?? OfComponent(text.Key) ?? OfTimeWithUnit(text.Words);
    }

    /// <summary>The unit in a time's header: <c>Time (h)</c>, <c>time_days</c>, <c>Cycles to failure</c>.</summary>
    public static string? Unit(string header)
    {
        var text = HeaderText.Of(header);
        var factor = Multipliers.InBrackets(header);
        if (factor is not null && (TimeText.Unit(factor.Plain.Name ?? "") ?? UnitAmong(text.Words)) is { } scaled)
            return scaled;
        if (text.Bracketed is { Length: > 0 and <= LongestUnit } bracketed && !bracketed.Any(char.IsControl))
            return TimeText.Unit(bracketed.TrimEnd('.')) ?? (bracketed.Length > 1 ? bracketed : null);
        return UnitAmong(text.Words);
    }

    /// <summary>Whether a header is the column that an option names, apart from case, spacing and a unit.</summary>
    public static bool IsNamed(string header, string name)
    {
        var key = StatusWords.Key(name);
        return key != "" && (StatusWords.Key(header) == key || HeaderText.Of(header).Key == key);
    }

    /// <summary>Whether a header is a sign for "number", which heads row numbers and never counts.</summary>
    public static bool IsNumberSign(string header) => header is "#" or "№" or "N°" or "n°" or "Nº" or "nº" or "N.º";

    private static string? UnitAmong(string[] words)
    {
        for (var place = 0; place < words.Length; place++)
        {
            // One letter is a unit only at the end, and the S of "F or S" is not seconds.
            var endsHeader = place > 0 && place == words.Length - 1 && words[place - 1] != "or";
            var mayBeUnit = !WordsForTime.Has(words[place]) && (words[place].Length > 1 || endsHeader);
            if (mayBeUnit && TimeText.Unit(words[place]) is { } unit)
                return unit;
        }
        return null;
    }

    // A fatigue test's frequency counts no parts.
    private static bool IsInHertz(string header) => StatusWords.Key(header).EndsWith("hz", StringComparison.Ordinal);

    private static HeaderMeaning? OfTimeWithUnit(string[] words)
    {
        if (words is not [_, .., var last] || TimeText.Unit(last) is null)
            return null;

        var unitWords = words is [_, .., "in" or "en", _] ? 2 : 1;
        var key = string.Concat(words[..^unitWords]);
        var meaning = Plain(key) ?? OfComponent(key);
        return meaning is not null && Roles.HoldsTimes(meaning.Role) ? meaning : null;
    }

    private static HeaderMeaning? OfComponent(string key)
    {
        var role = key is [_, _, .., >= 'a' and <= 'c']
            ? new NumberedRole(key[..^1], key[^1] - 'a' + 1)
            : Roles.Split(key);
        if (role.Component is null || Plain(role.Stem) is not { Sureness: > Sureness.Loose } meaning)
            return null;
        return Roles.IsPerComponent(meaning.Role) ? meaning with { Role = meaning.Role + role.Component } : null;
    }

    private static HeaderMeaning? Plain(string key)
    {
        // A header "start" is the start of a window, as in Minitab. These roles come from the values or an option.
        var own = Array.Find(Roles.All, role => role.Equals(key, StringComparison.OrdinalIgnoreCase));
        var isFoundOtherwise =
            own is Roles.Start or Roles.End or Roles.Failures or Roles.Suspensions or Roles.Cumulative
            || Roles.OfRunEvents.Contains(own);
        if (own is not null && !isFoundOtherwise)
            return new HeaderMeaning(own, Sureness.Own);

        var isUnit = (key.Length > 2 || key is "km" or "小时") && TimeText.Unit(key) is not null;
        if ((isUnit && !AmbiguousUnits.Has(key)) || key.EndsWith("tofailure", StringComparison.Ordinal))
            return new HeaderMeaning(Roles.Time, Sureness.Usual);
        return Array.Find(Vocabulary, role => role.Words.Has(key))?.Meaning;
    }

    private static RoleWords Usual(string role, string words) => new(new(role, Sureness.Usual), new WordList(words));

    private static RoleWords Loose(string role, string words) => new(new(role, Sureness.Loose), new WordList(words));

    private sealed record RoleWords(HeaderMeaning Meaning, WordList Words);
}
