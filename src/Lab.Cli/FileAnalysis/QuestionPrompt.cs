using System.Globalization;
using Lab.Cli.Shell;
using Lab.Formats.Reading;

namespace Lab.Cli.FileAnalysis;

/// <summary>Asks a question about a table at the keyboard. It writes to standard error, clear of the result.</summary>
internal sealed class QuestionPrompt(Terminal terminal, Func<string?> readLine)
{
    /// <param name="refusal">The reader's message, which says where in the file the question arose.</param>
    /// <returns>The answer, with a value in place of each placeholder; null if the user gives none.</returns>
    public Answer? Ask(Question question, string refusal)
    {
        terminal.Tell(refusal.Replace(question.ToString(), question.Text, StringComparison.Ordinal));
        if (!question.Parts.IsEmpty)
            return AskEach(question.Parts);
        if (Choose(question.Answers) is not { } answer)
            return null;

        var options = new List<TableOption>();
        foreach (var option in answer.Options)
        {
            if ((option.IsPlaceholder ? FillIn(option) : option) is not { } filled)
                return null;
            options.Add(filled);
        }
        return answer with { Options = [.. options] };
    }

    private Answer? AskEach(ImmutableArray<Question> parts)
    {
        var options = new List<TableOption>();
        foreach (var part in parts)
        {
            terminal.Tell($"For {part.Text}:");
            if (Choose(part.Answers) is not { } answer)
                return null;
            options.AddRange(answer.Options);
        }
        return new Answer("as chosen for each value", options.ToImmutableArray());
    }

    private Answer? Choose(ImmutableArray<Answer> answers)
    {
        // To type the value is to choose the only answer.
        if (answers is [var only] && only.Options.Any(option => option.IsPlaceholder))
        {
            terminal.Tell($"RelStat needs {only}.");
            return only;
        }

        foreach (var (place, answer) in answers.Index())
            terminal.Tell($"  {place + 1}) {answer}");
        var numbers = answers.Length == 1 ? "1" : $"a number from 1 to {answers.Length}";
        while (Read($"Type {numbers}") is { } reply)
        {
            var isNumber = int.TryParse(reply, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
            if (isNumber && number >= 1 && number <= answers.Length)
                return answers[number - 1];
        }
        return null;
    }

    private TableOption? FillIn(TableOption placeholder)
    {
        while (Read($"Type the value as {placeholder.Value}") is { } reply)
        {
            var option = new TableOption(placeholder.Name, reply);
            try
            {
                new TableOptions().With(option);
                return option;
            }
            catch (FormatException invalid)
            {
                terminal.Tell(invalid.Message);
            }
        }
        return null;
    }

    private string? Read(string request)
    {
        terminal.Error.Write(Terminal.Printable($"{request}, or only Enter to stop: "));
        var reply = readLine();
        return string.IsNullOrWhiteSpace(reply) ? null : reply.Trim();
    }
}
