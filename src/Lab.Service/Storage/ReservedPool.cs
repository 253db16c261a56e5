using Npgsql;

namespace Lab.Service.Storage;

/// <summary>Connections apart from the common pool, for work that must not wait behind a crowd of readers.</summary>
/// <remarks>
/// The common pool is polled, so it soon notices a restart of PostgreSQL. This one may lie idle for days, and its next
/// user would then get a dead connection from a healthy server.
/// </remarks>
internal sealed class ReservedPool(string connectionString, int size, int writeBufferBytes = 8 * 1024) : IDisposable
{
    /// <summary>After a pause of this length, the connections are tried before they are used.</summary>
    public static readonly TimeSpan TrustedPause = TimeSpan.FromMilliseconds(500);

    private readonly NpgsqlDataSource source = Database.Connect(
        new NpgsqlConnectionStringBuilder(connectionString)
        {
            MinPoolSize = 0,
            MaxPoolSize = size,
            WriteBufferSize = writeBufferBytes,
        }.ConnectionString
    );

    private long usedAt;

    /// <summary>The pool, without the connections that the server has closed since its last use.</summary>
    public async ValueTask<NpgsqlDataSource> CheckedAsync()
    {
        if (Environment.TickCount64 - Volatile.Read(ref usedAt) >= TrustedPause.TotalMilliseconds)
            await DropDeadConnectionsAsync();
        Volatile.Write(ref usedAt, Environment.TickCount64);
        return source;
    }

    public void Dispose() => source.Dispose();

    private async Task DropDeadConnectionsAsync()
    {
        await using var connection = await source.OpenConnectionAsync();
        try
        {
            await using var probe = connection.Command("select");
            await probe.ExecuteNonQueryAsync();
        }
        catch (NpgsqlException error) when (error.InnerException is not TimeoutException)
        {
            source.Clear();
        }
    }
}
