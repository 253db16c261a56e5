using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Lab.Cli.Shell;
using Lab.Contracts;

namespace Lab.Cli.Printing;

/// <summary>What <c>--json</c> prints: the lab's own JSON, indented and with letters of every script as they are.</summary>
internal static class JsonOutput
{
    private static readonly JsonSerializerOptions Options = new(LabJson.Options) { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    public static void Print<T>(Terminal terminal, T value) => terminal.Out.WriteLine(JsonSerializer.Serialize(value, Options));
}
