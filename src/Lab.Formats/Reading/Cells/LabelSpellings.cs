using Lab.Estimation.Wording;

namespace Lab.Formats.Reading.Cells;

/// <summary>The spellings of each kind of label in one file.</summary>
internal sealed class LabelSpellings
{
    public Spellings Groups { get; } = Spellings.OfGroups();

    public Spellings Modes { get; } = Spellings.OfModes();

    public Spellings Units { get; } = Spellings.OfNames("unit");

    public Spellings Components { get; } = Spellings.OfNames("component");

    public string Note() => Words.Paragraph(Groups.Note(), Modes.Note(), Units.Note(), Components.Note());
}
