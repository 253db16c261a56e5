using Lab.Contracts;
using Lab.Estimation.Wording;
using Lab.Service.Dashboard.Forms;
using Lab.Service.Rules;
using Lab.Service.Rules.Events;
using Lab.Service.Rules.Tracking;

namespace Lab.Service.Dashboard.Actions;

/// <summary>Reads a <see cref="RunForm"/>.</summary>
internal static class RunEventForm
{
    /// <summary>The quantities that have a field of their own: those with limits, and those measured before.</summary>
    public static IEnumerable<string> Quantities(TestLayout layout) =>
        (layout.Definition.Limits?.Keys ?? []).Union(layout.Quantities);

    public static string FieldOf(string quantity) => $"values.{quantity}";

    /// <summary>The events, still without ids: one, or one for each new unit. Faults go onto the form.</summary>
    public static List<RigEvent> Read(Form form, EventType type, TestState state)
    {
        if (type.Value == RigEventType.Classified)
            return [Classification(form, state.Log)];

        var typed = AsTyped(form, type, state);
        return type.BringsItsSystem ? Starts(typed, form, state.Layout) : [typed];
    }

    private static List<RigEvent> Starts(RigEvent typed, Form form, TestLayout layout)
    {
        var names = form.Parse("system", text => NewUnitNames.Read(text, layout)) ?? [];
        var replaced = form.Parse("replaces", text => NewUnitNames.Read(text, layout));
        if (names.Count > 0 && replaced is not null && replaced.Count != names.Count)
        {
            form.Fault(
                "replaces",
                $"This names {Figures.Count(replaced.Count, "unit")}, but you add {Figures.Count(names.Count)}. "
                    + "Name one replaced unit for each new one, in the same order, or leave the field empty."
            );
        }
        return
        [
            .. names.Select(
                (name, place) => typed with { System = name, Replaces = replaced?.ElementAtOrDefault(place) }
            ),
        ];
    }

    private static RigEvent AsTyped(Form form, EventType type, TestState state)
    {
        var isNote = type.Value == RigEventType.Noted;
        var askForUnit = type.BringsItsSystem ? "Give the new unit a name." : "Say which unit it is.";
        return new RigEvent
        {
            Id = "",
            Type = type.Value,
            System = type.NeedsSystem ? form.Required("system", askForUnit) : form.Text("system"),
            Time = form.Number("time"),
            At = form.Instant("at"),
            Reason = form.Text("reason"),
            Stress = form.NamedNumbers("stress", "celsius=150"),
            Group = form.Text("group"),
            Failed = type.Takes(EventField.Failed) ? form.Lines("failed") : null,
            Values = type.Takes(EventField.Values) ? Values(form, state.Layout) : null,
            Note = isNote ? form.Required("note", "Write the note.") : form.Text("note"),
        };
    }

    private static Dictionary<string, double> Values(Form form, TestLayout layout)
    {
        var values = form.NamedNumbers("values", "leakage=3.2") ?? [];
        foreach (var quantity in Quantities(layout))
        {
            if (form.Number(FieldOf(quantity)) is { } value && !values.TryAdd(quantity, value))
                form.Fault("values", $"\"{quantity}\" is given twice. Keep one.");
        }
        if (values.Count == 0 && form.IsValid)
            form.Fault("values", "Give at least one value.");
        return values;
    }

    // A technician knows the system, and not the id of the event that showed its failure.
    private static RigEvent Classification(Form form, EventLog log)
    {
        var id = form.Required("system", "Say which unit failed.");
        var failure = log.Layout.FindSystem(id) is { } system
            ? log.RoughlyOf(system).FindFirstFailure(log.Layout)
            : null;
        if (failure is null)
            form.Fault("system", $"The log shows no failure of unit \"{id}\". Log the failure first.");

        // A classification replaces the one before, so a mode that is not typed again must be carried over.
        return new RigEvent
        {
            Id = "",
            Type = RigEventType.Classified,
            Target = failure?.Source.Key,
            System = id,
            Mode = form.Text("mode") ?? failure?.ClassifiedBy?.Mode,
            Relevant = form.Required("relevant", "Choose whether the failure is relevant.") == "yes",
            Reason = form.Required("reason", "Say what the failure analysis found. The reason goes into the report."),
        };
    }
}
