using Lab.Service.Fitting;
using Lab.Service.Storage;
using Npgsql;

namespace Lab.Service.Recording;

/// <summary>
/// Stores what one test's groups of commands come to, in order, and only then answers them. It hopes that no other instance has appended,
/// which takes one round trip; if one has, it takes the stream's lock, catches up and decides again.
/// </summary>
internal sealed class Committer(OpenTest test, NpgsqlDataSource database, FitRequests fits, TimeProvider clock)
{
    private Task previous = Task.CompletedTask;
    private TestSnapshot? hopedFor;
    private bool isContended;

    /// <summary>Whether there is a state to decide the next group against before the last is stored.</summary>
    public bool CanOverlap => hopedFor is not null;

    /// <summary>Answers every command, with a failure if need be. It may be called while the group before is still being stored.</summary>
    public Task CommitAsync(List<WaitingCommand> group)
    {
        var draft = TryDraft(previous.IsCompleted ? test.Known : hopedFor, group);
        hopedFor = draft?.After;
        return previous = AnswerAsync(previous, group, draft);
    }

    private Draft? TryDraft(TestSnapshot? basis, List<WaitingCommand> group)
    {
        try
        {
            return basis is null || isContended ? null : Draft.Of(test.Id, basis, group, clock.GetUtcNow());
        }
        catch (Exception)
        {
            // It will fail again under the lock, where the command at fault is singled out.
            return null;
        }
    }

    private async Task AnswerAsync(Task turn, List<WaitingCommand> group, Draft? draft)
    {
        await turn;
        try
        {
            var stored = draft is not null && await TryStoreAsync(draft) ? draft : await DecideUnderLockAsync(group);
            if (stored is { Append: not null, After: { } after })
                test.Remember(after);
            for (var place = 0; place < group.Count; place++)
                group[place].SetResult(stored.Replies[place]);
            if (stored.After?.State.FitOwed == true && stored.Before?.State.FitOwed != true)
                fits.Send(test.Id);
        }
        catch (Exception error) when (group.Count == 1 || Database.IsAway(error))
        {
            group.ForEach(command => command.TrySetException(error));
        }
        catch (Exception)
        {
            // One command must not take the others down with it. Each is safe to decide again.
            foreach (var command in group)
                await AnswerAsync(Task.CompletedTask, [command], null);
        }
    }

    // Only committed states are ever known, so a draft that builds on a group which was not stored as drafted fails here.
    private async Task<bool> TryStoreAsync(Draft draft)
    {
        if (draft.Append is not { NeedsLock: false } append || !ReferenceEquals(draft.Before, test.Known))
            return false;
        await using var connection = await database.OpenConnectionAsync();
        return await append.TryAsync(connection, draft.Before?.End.RecordedAt);
    }

    private async Task<Draft> DecideUnderLockAsync(List<WaitingCommand> group)
    {
        hopedFor = null;

        // A long stream is read before the lock is taken, so that other instances can go on appending meanwhile.
        var known = test.Known ?? await test.ReadAsync(CancellationToken.None);
        await using var held = await StreamLock.TakeAsync(database, test.Id);
        isContended = held.End.Version != (known?.State.Version ?? 0);
        var draft = Draft.Of(test.Id, await test.ReadAsync(held, known), group, clock.GetUtcNow());
        if (draft.Append is { } append)
            await held.CommitAsync(append);
        return draft;
    }
}
