using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;
using Lab.Cli.Shell;
using Lab.Contracts;

namespace Lab.Cli.Printing;

/// <summary>What <c>--json</c> prints: the lab's own JSON, indented, with letters of any script unescaped.</summary>
internal static class JsonOutput
{
    public static void Print<T>(Terminal terminal, T value) =>
        Print(terminal, value, (JsonTypeInfo<T>)LabJson.Options.GetTypeInfo(typeof(T)));

    public static void Print<T>(Terminal terminal, T value, JsonTypeInfo<T> type) =>
        terminal.Out.WriteLine(Of(value, type));

    public static string Of<T>(T value, JsonTypeInfo<T> type)
    {
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        };
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json, options))
            JsonSerializer.Serialize(writer, value, type);
        return Encoding.UTF8.GetString(json.WrittenSpan);
    }
}
