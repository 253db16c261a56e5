using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Lab.Cli.Shell;

namespace Lab.Cli.Tests;

/// <summary>Runs <c>relstat</c>: in this process for speed, or as its own where signals and the environment matter.</summary>
internal static class Relstat
{
    public static string Sample(string name) => Path.Combine(AppContext.BaseDirectory, "samples", name);

    public static Task<Run> RunAsync(params string[] arguments) => PipeAsync("", arguments);

    public static async Task<Run> PipeAsync(string input, params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var terminal = new Terminal(output, error, () => new MemoryStream(Encoding.UTF8.GetBytes(input)));
        var status = await CommandLine.RunAsync(Commands.Create, arguments, terminal, TestContext.Current.CancellationToken);
        return new Run(status, output.ToString(), error.ToString());
    }

    /// <summary>How to start the real program, with all three streams redirected.</summary>
    public static ProcessStartInfo StartInfo(params string[] arguments) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "relstat.dll"), .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
}

internal sealed record Run(int Status, string Out, string Error)
{
    public JsonElement Json => JsonElement.Parse(Out);
}
