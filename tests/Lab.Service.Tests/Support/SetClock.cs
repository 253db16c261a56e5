namespace Lab.Service.Tests.Support;

/// <summary>A wall clock that moves only when it is told to.</summary>
internal sealed class SetClock : TimeProvider
{
    private long ticks = new DateTimeOffset(2030, 1, 31, 8, 0, 0, TimeSpan.Zero).UtcTicks;

    public override DateTimeOffset GetUtcNow() => new(Interlocked.Read(ref ticks), TimeSpan.Zero);

    public void Advance(double hours) => Interlocked.Add(ref ticks, TimeSpan.FromHours(hours).Ticks);
}
