using Lab.Estimation.Wording;
using Lab.Formats.Reading.Layouts;

namespace Lab.Formats.Reading.Cells;

/// <summary>
/// The rows that have a failure cause, but do not read as failures. Each may be a failure that the fit would miss.
/// </summary>
internal sealed class UnfailedCauses(Layout layout)
{
    private readonly Dictionary<string, bool> isRealByCause = new(StringComparer.OrdinalIgnoreCase);
    private readonly Tally suspensions = new();
    private readonly Tally emptyStatuses = new();
    private bool emptyMeansSuspended;
    private bool someEmptyStatusHasNoCause;

    /// <summary>Null unless the causes have a column of their own, beside the lives of whole units.</summary>
    public static UnfailedCauses? Of(Layout layout)
    {
        var hasOwnColumn = layout[Roles.Mode] >= 0 && layout[Roles.Mode] != layout[Roles.Status];
        return layout.HasRowsOfLives && hasOwnColumn ? new(layout) : null;
    }

    public void AddSuspension(int row, ReadOnlySpan<char> cause)
    {
        if (IsReal(cause))
            suspensions.Add(row, cause);
    }

    /// <param name="meaning">What the options make of an empty status.</param>
    public void AddEmptyStatus(int row, ReadOnlySpan<char> cause, Status meaning)
    {
        if (meaning is not (Status.Unknown or Status.Suspended))
            return;
        emptyMeansSuspended = meaning == Status.Suspended;
        if (IsReal(cause))
            emptyStatuses.Add(row, cause);
        else
            someEmptyStatusHasNoCause = true;
    }

    /// <summary>Null unless a row with a failure cause has an empty status that does not mean failed.</summary>
    public Question? Question()
    {
        if (emptyStatuses.Rows == 0)
            return null;

        List<Answer> answers = [];
        var status = layout.Table[Roles.Status]!;
        if (OnlyRepeatsOpenEnds(status))
            answers.Add(new Answer("if the end dates and the causes say which failed", TableOption.Ignore(status)));
        if (emptyMeansSuspended)
            answers.Add(new Answer("if those are no failure causes", TableOption.NoColumn(Roles.Mode)));
        else if (!someEmptyStatusHasNoCause)
            answers.Add(new Answer("if an empty status always means failed", StatusList.Failed("")));

        var risk = emptyMeansSuspended ? " The options would count every such row as suspended." : "";
        return new Question(
            $"the status is empty in {emptyStatuses}.{risk} You can write F for failed or S for suspended there.",
            [.. answers]
        );
    }

    public string? Note() => suspensions.Rows == 0 ? null : $"It counted a suspension for {suspensions}.";

    // Without such a column, the empty end dates still mark the same survivors.
    private bool OnlyRepeatsOpenEnds(Column status) =>
        layout.Dates is not null
        && !layout.Table.Claims.IsGiven(Roles.Status)
        && layout.Table[Roles.End] is { HasBlanks: true } end
        && status.Values.Zip(end.Values).All(row => row.First == "" || TimeText.IsOpenEnd(row.Second));

    // Among coded modes, 0 and S stand for the survivors.
    private bool IsReal(ReadOnlySpan<char> cause)
    {
        if (TimeText.IsOpenEnd(cause) || cause is "0" or "S" or "s")
            return false;
        if (isRealByCause.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cause, out var isReal))
            return isReal;

        var text = cause.ToString();
        return isRealByCause[text] = !NoFailureWords.MayBeMeantBy(text);
    }

    private sealed class Tally
    {
        private string first = "";

        public int Rows { get; private set; }

        public void Add(int row, ReadOnlySpan<char> cause)
        {
            if (Rows++ == 0)
                first = $"{Words.Quoted(cause)} in row {row}";
        }

        public override string ToString() =>
            $"{Figures.Count(Rows, "row")} with a failure cause ({(Rows == 1 ? "" : "the first is ")}{first})";
    }
}
