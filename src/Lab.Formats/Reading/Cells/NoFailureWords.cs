using Lab.Formats.Reading.Headers;

namespace Lab.Formats.Reading.Cells;

/// <summary>What people write as the cause of failure when the unit did not fail.</summary>
internal static class NoFailureWords
{
    private static readonly WordList Phrases = new(
        """
        nff ntf ndf npf cnd nofault* notrouble* nodefect* noproblem* noissue* noerror* nodamage* notdefect* notfaulty*
        dnf undamaged* unbroken* uncracked* didnotbreak* didnotcrack* didnotleak* didntfail* didntbreak* stillgood*
        nocrack* nofracture* noleak* nopitting* nospall* nowear* nocorrosion* unbeschädigt* nichtgebrochen* keinriss*
        notreproduc* cannotduplicate* couldnotduplicate* keinfehler* keindefekt* keinschaden* keinbefund* ohnebefund*
        ohnefehler* fehlerfrei* nichtdefekt* inordnung* pasdedéfaut* pasdepanne* aucundéfaut* aucunepanne* sansdéfaut*
        sinaver* sindefecto* nessunguasto* nessundifetto* semdefeito* brakusterki* brakawarii* bezusterek*
        異常なし 異常無し 故障無し 問題なし 再現せず 无异常 未发现故障 이상없음 고장없음 문제없음
        """
    );

    // "Sold" and "planned" are whole words, because of "solder" and "unplanned".
    private static readonly WordList Withdrawals = new(
        """
        sold scrapped planned scheduled preventive* preventative* routine retired decommission* upgrade upgraded
        overhaul stolen endoflease* verkauft* verschrottet* geplant geplanter planmäßig planmäßiger vorbeugend*
        präventiv* stillgelegt* vendu vendue préventi* vendido vendida preventiv* desguaz* venduto venduta
        売却 廃棄 予防保全 定期交換 出售 报废 预防性 定期更换 매각 폐기 예방정비 정기교체
        """
    );

    // Under another header, these may as well be a coating, a grade or a setting.
    private static readonly WordList ShortWords = new(
        """
        none nothing nil ro ok okay good fine notapplicable* kein keine keiner nichts gut io entfällt aucun aucune néant
        rien ras bon ninguno ninguna nada bien nessuno nessuna nenhum nenhuma brak нет отсутствует исправен
        なし 無し 正常 良品 없음 정상 양품
        """
    );

    /// <summary>Whether a text says that there was no failure, whatever column it stands in.</summary>
    public static bool AreIn(string text) => Hints.Suspension.IsIn(text) || Phrases.IsIn(text) || IsWithdrawal(text);

    /// <summary>Whether a text gives a reason to take a working unit out of use, such as PM for maintenance.</summary>
    public static bool IsWithdrawal(string text) =>
        Withdrawals.IsIn(text) || StatusWords.Key(text) == "pm" || text.StartsWith("PM ", StringComparison.Ordinal);

    /// <summary>Whether a remark may say that there was no failure. Here "none" only means no remark.</summary>
    public static bool MayBeRemarkedIn(string remark) => AreIn(remark) || Hints.Passes.IsIn(remark) || remark == "RO";

    /// <summary>Whether a cause of failure may mean that there was none. An empty one is only not recorded.</summary>
    public static bool MayBeMeantBy(string cause)
    {
        var key = StatusWords.Key(cause);
        var isPlaceholder = cause != "" && !cause.Contains('?') && (key is "" or "na" or "nan" or "null");
        var isWholeWord = key is "no" or "nein" or "non" or "無" or "无";
        var isStatus = key.Length > 1 && !StatusWords.IsSide(key) && StatusWords.Meaning(cause) == Status.Suspended;
        return isPlaceholder || isWholeWord || isStatus || AreIn(cause) || ShortWords.IsIn(cause);
    }
}
