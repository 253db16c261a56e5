using System.Globalization;
using Lab.Coverage;
using Lab.Coverage.NamedModels;

// Arguments, all optional: the study (models, answer, verdicts, modes, readouts, ratios or analyses); the start of a
// case's name or "all"; the number of tests for each case; for all but the first study, the repeats of each
// calibration; and, for modes and analyses, the first seed.
var study = args.ElementAtOrDefault(0) ?? "models";
var only = args.ElementAtOrDefault(1) ?? "all";
var tests = WholeNumber(2);
var repeats = WholeNumber(3) ?? 199;

switch (study)
{
    case "models":
        Console.WriteLine(IntervalCoverage.Heading);
        foreach (var each in Cases.All().Where(each => IsChosen(each.Scenario.Model)))
            Console.WriteLine(string.Join('\n', new IntervalCoverage(each).Rows(tests ?? each.Tests)));
        return 0;
    case "answer":
        Console.WriteLine(AnswerCoverage.Heading);
        foreach (var each in AnswerCoverage.Cases().Where(each => IsChosen(each.Name)))
            Console.WriteLine(each.Row(tests ?? 1000, repeats));
        return 0;
    case "verdicts":
        Console.WriteLine(VerdictRisk.Heading);
        foreach (var each in VerdictRisk.Cases().Where(each => IsChosen(each.Truth.Model)))
            Console.WriteLine(each.Row(tests ?? 1000, repeats));
        return 0;
    case "modes":
        Console.WriteLine(ModeVerdictRisk.Heading);
        foreach (var each in ModeVerdictRisk.Cases().Where(each => IsChosen(each.Name)))
            Console.WriteLine(each.Row(tests ?? 1000, repeats, firstSeed: WholeNumber(4) ?? 0));
        return 0;
    case "readouts":
        Console.WriteLine(ReadOutCoverage.Heading);
        foreach (var each in ReadOutCoverage.Cases())
            Console.WriteLine(each.Row(tests ?? 1000, repeats));
        return 0;
    case "ratios":
        Console.WriteLine(LifeRatioCoverage.Heading);
        foreach (var each in LifeRatioCoverage.Cases().Where(each => IsChosen(each.Truth.Model)))
            Console.WriteLine(each.Row(tests ?? 1000, repeats));
        return 0;
    case "analyses":
        Console.WriteLine(AnalysisCoverage.Heading);
        foreach (var each in AnalysisCases.All().Where(each => IsChosen(each.Name)))
            Console.WriteLine(each.Row(tests ?? 1000, repeats, firstSeed: WholeNumber(4) ?? 0));
        return 0;
    default:
        Console.Error.WriteLine(
            $"There is no study \"{study}\". Choose models, answer, verdicts, modes, readouts, ratios or analyses."
        );
        return 2;
}

bool IsChosen(string name) => only == "all" || name.StartsWith(only, StringComparison.Ordinal);

int? WholeNumber(int place) => args.Length > place ? int.Parse(args[place], CultureInfo.InvariantCulture) : null;
