namespace Lab.Estimation.Wording;

/// <summary>
/// Phrases that pages look for in finished messages, to reword or to leave out. Whoever writes one and whoever looks
/// for it share it here. Stored results keep the old words, so a page no longer finds a changed phrase in those.
/// </summary>
internal static class KnownPhrases
{
    public const string MedianLife = "the median life";
    public const string OrAsUseField = ", or as \"use\" in a test's analysis";
    public const string SetIntervalField = "set \"interval\" to likelihood or wald";
    public const string WithRepairsField = "with its \"repairs\"";
    public const string BeforeAfterField = "before its \"after\" or its unit's start";
    public const string LeaveOutComponents = "Leave out --components and --needed";
    public const string NameTheTimeUnit = "Name theirs with --time-unit";
}
