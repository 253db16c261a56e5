using Lab.Contracts;
using Lab.Estimation;
using Lab.Estimation.Wording;
using Lab.Formats.Options;
using Lab.Service.Rules.Tracking;

namespace Lab.Service.Rules.Checking;

/// <summary>Checks analysis options against a test when they are given, and not months later at its stop.</summary>
internal static class AnalysisChecks
{
    public const int MostGroups = 20;

    /// <param name="path">The field that holds the options, unless they are the whole request.</param>
    public static Rejection? Check(TestLayout layout, AnalysisSettings? settings, string? path)
    {
        var definition = layout.Definition;
        if (settings is null && definition.Profile is null)
            return null;

        settings ??= new AnalysisSettings();
        var shape = Projector.Shape(layout);
        if (Fault(shape, definition, settings) is not { } fault)
            return string.IsNullOrEmpty(settings.By) ? null : CheckGroups(definition, Joined(path, "by")!);

        var field = FieldAtFault(shape, definition, settings, fault);
        var rejection = new Rejection(Codes.InvalidOptions, fault.Message) { Field = Joined(path, field) };
        return fault == TestOptions.NeededFault(definition, settings)
            ? rejection with
            {
                FormMessage = "The number of components needed was set with the test. Clear this field.",
            }
            : rejection;
    }

    // The core's refusals name no field. So the options are taken away, the last one first, until the fault changes.
    private static string? FieldAtFault(
        DataSet shape,
        TestDefinition definition,
        AnalysisSettings settings,
        Refusal fault
    )
    {
        foreach (var option in OptionCatalogue.All.Reverse())
        {
            settings = option.Without(settings);
            if (Fault(shape, definition, settings) != fault)
                return option.Field;
        }
        return null;
    }

    private static Refusal? Fault(DataSet shape, TestDefinition definition, AnalysisSettings settings)
    {
        var options = TestOptions.Of(definition, settings);
        return options.IsRefused ? options.Refusal : Analyzer.Check(shape, options.Value);
    }

    // Only the definition's systems count, since the start of a later one may be voided.
    private static Rejection? CheckGroups(TestDefinition definition, string field)
    {
        const string DoNotCompare = "Choose “All units together” in “Groups”.";
        if (definition.Systems is not { } systems || systems.Any(system => string.IsNullOrWhiteSpace(system.Group)))
        {
            return Rejection.Invalid(
                Codes.InvalidOptions,
                field,
                "To compare groups, every unit needs a \"group\" in the test's \"systems\". "
                    + "Give each one, or leave out \"by\".",
                onForms: $"Not every unit of this test has a group, so RelStat cannot compare groups. {DoNotCompare}"
            );
        }

        var spellings = Spellings.OfGroups();
        var groups = systems.DistinctBy(system => spellings.Usual(system.Group)).Count();
        if (groups is >= 2 and <= MostGroups)
            return null;
        var cause = $"A comparison takes 2 to {MostGroups} groups, but the test has {groups}.";
        return Rejection.Invalid(
            Codes.InvalidOptions,
            field,
            $"{cause} Change the units' groups, or leave out \"by\".",
            onForms: $"{cause} {DoNotCompare}"
        );
    }

    private static string? Joined(string? path, string? field) =>
        path is not null && field is not null ? $"{path}.{field}" : path ?? field;
}
