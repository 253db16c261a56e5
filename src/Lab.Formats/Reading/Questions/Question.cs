using Lab.Estimation.Wording;

namespace Lab.Formats.Reading;

/// <summary>What a file does not say, and the options that would say it.</summary>
/// <param name="Text">What was seen, and why it matters.</param>
public sealed record Question(string Text, ImmutableArray<Answer> Answers)
{
    /// <summary>
    /// The same question for one value at a time, if each may need another answer. All of them must be answered.
    /// <see cref="Answers"/> are then only short cuts, and none of those may be right.
    /// </summary>
    public ImmutableArray<Question> Parts { get; init; } = [];

    /// <summary>Whether there is something to choose. If not, the file must be corrected.</summary>
    public bool CanBeAnswered => !Answers.IsEmpty || !Parts.IsEmpty;

    /// <summary>Whether the answers' options speak for themselves, as the names of sheets do.</summary>
    internal bool IsPlainChoice { get; init; }

    /// <summary>The text and every answer, for a terminal. More than two answers get a line each.</summary>
    public override string ToString() =>
        Answers switch
        {
            _ when !Parts.IsEmpty => string.Join(
                "\n  ",
                [Text, .. Parts.Select(ChoiceOf), .. Answers.Select(ShortCut)]
            ),
            [] => Text,
            _ when IsPlainChoice => $"{Text} Choose {Words.List(Answers.Select(answer => answer.Arguments), "or")}.",
            [var only] => $"{Text} Add {only}.",
            [var first, var second] => $"{Text} Add {first}, or {second}.",
            _ => Text + string.Concat(Answers.Select(answer => $"\n  Add {answer}.")),
        };

    private static string ChoiceOf(Question part) =>
        $"For {part.Text}, add {Words.List(part.Answers.Select(answer => answer.Arguments), "or")}.";

    private static string ShortCut(Answer answer) => $"Or add only {answer}.";
}

/// <summary>One way to answer a <see cref="Question"/>. <see cref="TableOptions.With(Answer)"/> applies it.</summary>
/// <param name="Meaning">When it is the right one, such as "if it counts parts".</param>
public sealed record Answer(string Meaning, ImmutableArray<TableOption> Options)
{
    internal Answer(string meaning, params ReadOnlySpan<TableOption> options)
        : this(meaning, ImmutableArray.Create(options)) { }

    /// <summary>The options as they are typed in a shell.</summary>
    public string Arguments => string.Join(' ', Options);

    public override string ToString() => $"{Arguments} {Meaning}";
}
