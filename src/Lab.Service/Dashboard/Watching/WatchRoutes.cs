using System.Globalization;
using System.Numerics;
using Lab.Contracts;
using Lab.Service.Dashboard.Actions;
using Lab.Service.Recording;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Lab.Service.Dashboard.Watching;

/// <summary>The pages that show the lab and its tests.</summary>
internal static class WatchRoutes
{
    private const int TestsOnAPage = 25;
    private const int EventsOnAPage = 20;
    private const int RevisionsOnAPage = 10;

    public static void MapWatching(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/", LabAsync);
        routes.MapGet("/tests/{id}", TestAsync);
        routes.MapGet("/tests/{id}/interim", InterimAsync);
        routes.MapGet("/tests/{id}/readings", ReadingsAsync);
    }

    private static async Task<IResult> LabAsync(HttpContext context, TestQueries queries, TimeProvider clock)
    {
        var search = context.Query("search")?.Trim();
        var status = context.Query("status");
        var filter = new TestFilter
        {
            Search = search,
            Status = status switch
            {
                "running" => TestStatus.Running,
                "stopped" => TestStatus.Stopped,
                _ => null,
            },
            Tag = context.Query("tag")?.Trim(),
            Archived = status == "archived",
            After = context.Query("after"),
            Limit = TestsOnAPage,
        };
        var page = await queries.ListAsync(filter, context.RequestAborted);
        if (page.IsRefused)
            return await context.ShowAsync(page.Problem);

        var view = new LabView(page.Value, search, status, IsFirstPage: filter.After is null, clock.GetUtcNow())
        {
            Tag = filter.Tag,
        };
        return await context.ShowAsync<LabScreen, LabView>(view);
    }

    private static async Task<IResult> TestAsync(
        string id,
        HttpContext context,
        TestQueries queries,
        RevisionViews views,
        TimeProvider clock
    )
    {
        var cancellation = context.RequestAborted;
        var found = await queries.StandingAsync(id, cancellation);
        if (found.IsRefused)
            return await context.ShowAsync(found.Problem);

        var (test, state, revisions) = found.Value;
        var choice = ChoiceIn(context);
        var wanted = choice.Revision ?? (test.Status == TestStatus.Stopped ? test.Revision : null);
        var shown = revisions.FirstOrDefault(revision => revision.Revision == wanted);
        if (choice.Revision is { } asked && shown is null)
            return await context.ShowAsync(UnknownRevision(asked));

        var log = await queries.EventsAsync(id, LogPage(choice), cancellation);
        var loggedId = context.Query("logged");
        var view = new TestView(
            test,
            choice,
            LiveCounts.Of(state, test.TestTime),
            TimelineBuilder.Build(state, test.TestTime, choice.System, choice.Lanes ?? 1),
            log.Value ?? new EventPage([], null),
            await views.LinesAsync(test, revisions, RevisionsAround(wanted, revisions), cancellation)
        )
        {
            Shown = shown,
            Result = shown is { Failure: null } ? await views.ResultAsync(test, shown, cancellation) : null,
            RequirementsToPursue = await views.RequirementsToPursueAsync(test, shown, cancellation),
            StopReason = state.Stop?.Reason,
            Run = RunTopics.Of(state),
            HasReadings = state.Log.MeasuredValues > 0,
            HasOpenPause = state
                .Layout.SystemPauses.Values.Append(state.Layout.TestPauses)
                .Any(marks => marks.Pauses.IsOpen),
            LoggedId = loggedId,
            LoggedCount = loggedId is null ? 0 : FormEventIds.LoggedWith(loggedId, state.Log).Count,
            LoggedTheStop = loggedId is not null && Slips.StoppedTheTest(loggedId, state, clock.GetUtcNow()),
            IsSilent = state.SilentFrom <= clock.GetUtcNow(),
        };
        return await context.ShowAsync<TestScreen, TestView>(view);
    }

    private static async Task<IResult> InterimAsync(
        string id,
        HttpContext context,
        TestQueries queries,
        InterimViews views
    )
    {
        var test = await queries.GetAsync(id, context.RequestAborted);
        if (test.IsRefused)
            return await context.ShowAsync(test.Problem);

        var view = await views.OfAsync(test.Value, context.RequestAborted);
        return await context.ShowAsync<InterimScreen, InterimView>(view);
    }

    private static async Task<IResult> ReadingsAsync(string id, HttpContext context, TestQueries queries)
    {
        var found = await queries.StandingAsync(id, context.RequestAborted);
        if (found.IsRefused)
            return await context.ShowAsync(found.Problem);

        var (test, state, _) = found.Value;
        var view = ReadingsView.Of(test, state.Log, context.Query("system"), context.Query("quantity"));
        return await context.ShowAsync<ReadingsScreen, ReadingsView>(view);
    }

    private static TestChoice ChoiceIn(HttpContext context) =>
        new(
            Revision: context.Whole<int>("revision"),
            System: context.Query("system")?.Trim(),
            Before: context.Whole<long>("before"),
            Lanes: context.Whole<int>("lanes")
        );

    private static EventFilter LogPage(TestChoice choice) =>
        new()
        {
            System = choice.System,
            After = choice.Before,
            Limit = EventsOnAPage,
            NewestFirst = true,
        };

    /// <summary>A page of revisions, newest first, with the wanted one in its middle where that can be.</summary>
    private static IEnumerable<RevisionSummary> RevisionsAround(int? wanted, IReadOnlyList<RevisionSummary> all)
    {
        var end = wanted is { } middle ? (long)middle + RevisionsOnAPage / 2 : long.MaxValue;
        return all.Where(revision => revision.Revision < end).TakeLast(RevisionsOnAPage).Reverse();
    }

    private static Problem UnknownRevision(int revision) =>
        new(404, "unknown-revision", $"This test has no revision {revision}. Its page lists those that it has.");

    private static T? Whole<T>(this HttpContext context, string name)
        where T : struct, INumber<T> =>
        T.TryParse(context.Query(name), NumberStyles.None, null, out var value) ? value : null;
}
