using Lab.Service.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Lab.Service.Access;

internal static class AccessSetup
{
    public static void AddAccess(this IServiceCollection services) =>
        services.AddSingleton<KeyStore>().AddSingleton<KeyRing>().AddSingleton<Throttles>().AddHostedService<LoopbackUntilLocked>();

    /// <summary>Goes after routing.</summary>
    public static void UseAccess(this IApplicationBuilder app) => app.UseMiddleware<AccessGuard>().UseMiddleware<Throttle>();

    /// <summary>Reads the keys before anything listens, and keeps a lab that has none off the network.</summary>
    private sealed class LoopbackUntilLocked(KeyRing keys, LabOptions options) : IHostedService
    {
        public async Task StartAsync(CancellationToken cancellationToken)
        {
            await keys.LoadAsync(cancellationToken);
            if (!keys.IsLocked && options.Urls.FirstOrDefault(url => !Origins.IsLoopback(BindingAddress.Parse(url).Host)) is { } exposed)
            {
                throw new LabStartException(
                    $"This lab has no API keys, so it listens on loopback only, and {exposed} is open to other machines. " +
                    "First run `relstat keys create NAME --role manage`, with the same --data or --postgres.");
            }
        }

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
