using System.Data;
using Lab.Service.Publishing;
using Lab.Service.Recording;
using Lab.Service.Rules;
using Marten;
using Marten.Services;
using Npgsql;

namespace Lab.Service.Storage;

/// <summary>A transaction that alone, among all instances, may append to one test's stream. The test need not exist yet.</summary>
internal sealed class StreamLock : IAsyncDisposable
{
    private const int EntriesPerStatement = 5000;

    private readonly string test;
    private readonly NpgsqlTransaction transaction;

    private StreamLock(string test, NpgsqlConnection connection, NpgsqlTransaction transaction, long version) =>
        (this.test, Connection, this.transaction, Version) = (test, connection, transaction, version);

    public NpgsqlConnection Connection { get; }

    /// <summary>The length of the stream when the lock was granted.</summary>
    public long Version { get; }

    public static async Task<StreamLock> TakeAsync(NpgsqlDataSource database, string test)
    {
        var connection = await database.OpenConnectionAsync();
        try
        {
            // Two statements in one round trip: the second sees whatever the lock's last holder committed.
            var transaction = await connection.BeginTransactionAsync(IsolationLevel.ReadCommitted);
            await using var batch = new NpgsqlBatch(connection)
            {
                BatchCommands =
                {
                    new($"select pg_advisory_xact_lock({AdvisoryLocks.Streams}, hashtext($1))") { Parameters = { new() { Value = test } } },
                    new(Streams.VersionQuery) { Parameters = { new() { Value = test } } },
                },
            };
            await using var rows = await batch.ExecuteReaderAsync();
            await rows.NextResultAsync();
            await rows.ReadAsync();
            return new StreamLock(test, connection, transaction, rows.GetInt64(0));
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    /// <summary>Appends the entries, brings the test's line in the index up to <paramref name="after"/>, and commits.</summary>
    public async Task CommitAsync(IDocumentStore store, List<StreamEntry> entries, TestSnapshot after)
    {
        for (var start = 0; start < entries.Count; start += EntriesPerStatement)
        {
            var chunk = entries.GetRange(start, Math.Min(EntriesPerStatement, entries.Count - start));
            await using var session = store.LightweightSession(SessionOptions.ForTransaction(transaction));
            session.Events.Append(test, Version + start + chunk.Count, (IEnumerable<object>)chunk);
            if (start + chunk.Count == entries.Count)
                TestIndex.Update(session, test, after, isNew: Version == 0);
            if (chunk.Exists(Outbox.Publishes))
                session.QueueSqlCommand(OutboxWakeup.Notify);
            await session.SaveChangesAsync();
        }
        await transaction.CommitAsync();
    }

    public ValueTask DisposeAsync() => Connection.DisposeAsync();
}

/// <summary>The first keys of the service's advisory locks. The second is a hash of the test's id; two tests that share one merely take turns.</summary>
internal static class AdvisoryLocks
{
    public const string Streams = "1919249409";
    public const string Fits = "1919249410";
}
