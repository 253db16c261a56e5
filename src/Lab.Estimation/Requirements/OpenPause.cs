namespace Lab.Estimation.Requirements;

/// <summary>What is paused in a live test, with no end of the pause in the log.</summary>
/// <param name="Units">How many of the units on test have an open pause of their own.</param>
internal sealed record OpenPause(bool IsOfWholeTest, int Units);
