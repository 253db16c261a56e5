using Lab.Service.Fitting;
using Lab.Service.Rules;
using Lab.Service.Storage;
using Marten;
using Npgsql;

namespace Lab.Service.Recording;

/// <summary>Decides a group of commands under their test's lock, stores what follows in one transaction, and only then answers them.</summary>
internal sealed class Committer(NpgsqlDataSource database, IDocumentStore store, FitRequests fits, TimeProvider clock)
{
    /// <summary>Answers every command, with a failure if need be, and never throws.</summary>
    public async Task CommitAsync(OpenTest test, List<WaitingCommand> group)
    {
        try
        {
            var replies = await DecideAndStoreAsync(test, group);
            for (var place = 0; place < group.Count; place++)
                group[place].SetResult(replies[place]);
        }
        catch (Exception error) when (group.Count == 1 || Database.IsAway(error))
        {
            group.ForEach(command => command.SetException(error));
        }
        catch (Exception)
        {
            // One command must not take the others down with it. Each is safe to decide again.
            foreach (var command in group)
                await CommitAsync(test, [command]);
        }
    }

    private async Task<List<Reply<Committed>>> DecideAndStoreAsync(OpenTest test, List<WaitingCommand> group)
    {
        // A long stream is read before the lock is taken, so that other instances can go on appending meanwhile.
        var known = test.Known ?? await test.ReadAsync(CancellationToken.None);
        await using var held = await StreamLock.TakeAsync(database, test.Id);
        var before = await test.ReadAsync(held, known);

        var (after, now) = (before, clock.GetUtcNow());
        var (entries, replies) = (new List<StreamEntry>(), new List<Reply<Committed>>(group.Count));
        foreach (var waiting in group)
        {
            var decision = TestRules.Decide(after?.State, waiting.Command, now, waiting.By);
            if (decision.IsRejected)
            {
                replies.Add(decision.Rejection.Kind == RejectionKind.NotFound ? Problem.UnknownTest(test.Id) : Problem.Of(decision.Rejection));
                continue;
            }
            after = TestSnapshot.After(after, decision.State, decision.Entries);
            entries.AddRange(decision.Entries);
            replies.Add(new Committed(decision, after));
        }

        if (after is not null && entries.Count > 0)
        {
            await held.CommitAsync(store, entries, after);
            test.Remember(after);
            if (after.State.FitOwed && before?.State.FitOwed != true)
                fits.Send(test.Id);
        }
        return replies;
    }
}
