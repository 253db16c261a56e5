using Lab.Service.Dashboard.Actions;
using Lab.Service.Dashboard.Watching;
using Lab.Service.Recording;
using Lab.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Lab.Service.Dashboard;

/// <summary>The web pages. Access checks the key and the origin of every request before it gets here.</summary>
internal static class DashboardRoutes
{
    public static readonly Problem DatabaseAway =
        new(503, "database-away", "The lab's database does not answer. Try again shortly; sending the same thing twice is always safe.");

    private const string ContentPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public static void AddDashboard(this IServiceCollection services) => services.AddSingleton<RevisionViews>();

    public static void MapDashboard(this IEndpointRouteBuilder routes)
    {
        var pages = routes.MapGroup("").ExcludeFromDescription().AddEndpointFilter(GuardAsync);
        pages.MapAssets();
        pages.MapSignIn();
        pages.MapWatching();
        pages.MapActions();
        pages.MapUpload();
        routes.MapReport();
    }

    private static async ValueTask<object?> GuardAsync(EndpointFilterInvocationContext invocation, EndpointFilterDelegate next)
    {
        var context = invocation.HttpContext;
        var headers = context.Response.Headers;
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) = (ContentPolicy, "nosniff", "no-store");
        headers["Referrer-Policy"] = "same-origin";
        try
        {
            return await next(invocation);
        }
        catch (Exception error) when (Database.IsAway(error))
        {
            return await context.ShowAsync(DatabaseAway);
        }
    }
}
