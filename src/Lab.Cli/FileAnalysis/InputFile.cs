using System.CommandLine;
using System.Security.Cryptography;
using Lab.Cli.Shell;
using Lab.Contracts;
using Lab.Formats.Reading;
using Lab.Service.Rules.Importing;

namespace Lab.Cli.FileAnalysis;

/// <summary>The file that <c>fit</c> or <c>import</c> was given. Both read it, and ask about it, in this way.</summary>
internal sealed class InputFile : IDisposable
{
    private readonly Terminal terminal;
    private readonly ParseResult parsed;
    private readonly Stream content;
    private readonly long start;
    private readonly List<TableOption> answers = [];

    private InputFile(Terminal terminal, ParseResult parsed, string path)
    {
        this.terminal = terminal;
        this.parsed = parsed;
        Name = Files.NameOf(path);
        content = Seekable(Files.Open(path, terminal));
        start = content.Position;
        IsExport = StartsAsJson(content);
    }

    /// <summary>How messages name it.</summary>
    public string Name { get; }

    /// <summary>In bytes.</summary>
    public long Length => content.Length;

    /// <summary>Whether it is an exported test, and not a table or an event log.</summary>
    public bool IsExport { get; }

    /// <summary>The command that reads the file in the same way with no questions.</summary>
    public string Command => CommandText.Of(parsed, answers);

    public static Task<InputFile> OpenAsync(
        Terminal terminal,
        ParseResult parsed,
        string path,
        CancellationToken cancellation
    )
    {
        // Progress would be drawn over a table that the user is typing, and no keyboard is left for answers.
        if (path == Files.StandardStream)
            terminal = terminal with { ErrorIsScreen = false, ReadLine = null };

        // The file is opened inside the work, since a pipe or a keyboard blocks, and Ctrl-C must not wait for that.
        return ProgressDisplay.RunAsync(terminal, "Reading", _ => new InputFile(terminal, parsed, path), cancellation);
    }

    /// <summary>
    /// A table for each group. A question is asked at the keyboard if there is one, and else ends the command.
    /// </summary>
    public async Task<IReadOnlyList<Table>> ReadTablesAsync(
        string? by,
        TableOptions options,
        CancellationToken cancellation
    )
    {
        TableReading Examine(IProgress<double> _) => TableReader.Examine(Rewound(), Name, by, options, cancellation);

        var reading = await ProgressDisplay.RunAsync(terminal, "Reading", Examine, cancellation);
        while (await AskAsync(reading, cancellation) is { } answer)
        {
            options = options.With(answer);
            answers.AddRange(answer.Options);
            reading = await ProgressDisplay.RunAsync(terminal, "Reading", Examine, cancellation);
        }

        if (answers.Count > 0)
            terminal.Tell($"To repeat this run with your answers:\n  {Command}\n");
        return reading.Tables.OrStop();
    }

    public TestExport ReadExport() => TestExports.Read(Rewound(), Name).OrStop();

    public string Sha256() => Convert.ToHexStringLower(SHA256.HashData(Rewound()));

    public void Dispose() => content.Dispose();

    private async Task<Answer?> AskAsync(TableReading reading, CancellationToken cancellation)
    {
        if (terminal.ReadLine is not { } readLine || reading.Question is not { CanBeAnswered: true } question)
            return null;

        var prompt = new QuestionPrompt(terminal, readLine);
        var asking = Task.Run(() => prompt.Ask(question, reading.Tables.Refusal!.Message), cancellation);
        return await asking.WaitAsync(cancellation)
            ?? throw new CommandException($"{Name} was not read, because the question has no answer.");
    }

    private Stream Rewound()
    {
        content.Position = start;
        return content;
    }

    // One byte beyond the limit is enough for the reader to refuse it.
    private static Stream Seekable(Stream source)
    {
        if (source.CanSeek)
            return source;

        using var pipe = source;
        var copy = new MemoryStream();
        var chunk = new byte[1 << 16];
        while (copy.Length <= TableLimits.Bytes)
        {
            var read = pipe.Read(chunk);
            if (read == 0)
                break;
            copy.Write(chunk, 0, read);
        }
        copy.Position = 0;
        return copy;
    }

    private static bool StartsAsJson(Stream content)
    {
        Span<byte> buffer = stackalloc byte[256];
        ReadOnlySpan<byte> first = buffer[..content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)];
        return first.TrimStart("\uFEFF \t\r\n"u8) is [(byte)'{', ..];
    }
}
