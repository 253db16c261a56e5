using System.CommandLine;
using System.CommandLine.Parsing;
using Lab.Cli.Printing;
using Lab.Cli.Shell;
using Lab.Estimation;
using Lab.Estimation.Wording;

namespace Lab.Cli.Planning;

/// <summary><c>relstat plan demonstration</c>: the units or the time that show a reliability.</summary>
internal static class DemonstrationCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new LabCommand(
            "demonstration",
            "Find how many units, or how much time, a test needs to show a reliability. "
                + "Every number may be a list, which gives a table.",
            (
                "Units that each run one mission",
                "relstat plan demonstration --reliability 0.9,0.99 --confidence 0.9 --failures 0,1"
            ),
            (
                "How long 12 units must run, if the Weibull shape is 2",
                "relstat plan demonstration --reliability 0.95 --at 1000 --shape 2 --units 12"
            ),
            (
                "Units for a 3000 h test at a constant failure rate",
                "relstat plan demonstration --model exponential --reliability 0.95 --at 1000 --stop-at 3000"
            )
        );
        var flags = new DemonstrationFlags(command);
        command.SetAction(parsed => Run(terminal, flags, parsed));
        return command;
    }

    private static int Run(Terminal terminal, DemonstrationFlags flags, ParseResult parsed)
    {
        var optionsOfPlan = (parsed.CommandResult.Parent as CommandResult)?.Children.OfType<OptionResult>() ?? [];
        if (optionsOfPlan.Any(option => !option.Implicit))
            throw new CommandException("Give the options after the word demonstration.");

        var tests = flags.Claims(parsed).ConvertAll(claim => new SizedTest(claim, Planner.Demonstrate(claim).OrStop()));
        var law = tests[0].Claim.Law;
        if (flags.AsJson(parsed))
            JsonOutput.Print(terminal, new { Model = law.ToString().ToLowerInvariant(), Plans = tests.Select(Json) });
        else
            Print(new TextPage(terminal), law, tests);
        return ExitCode.Done;
    }

    private static object Json(SizedTest test) =>
        new
        {
            test.Claim.Reliability,
            test.Claim.Confidence,
            test.Claim.MissionTime,
            test.Claim.Shape,
            test.Claim.AllowedFailures,
            Systems = test.Plan.Units,
            test.Plan.TestTime,
            test.Plan.TotalTime,
            ConfidenceReached = test.Plan.Confidence,
        };

    private static void Print(TextPage page, DemonstrationLaw law, List<SizedTest> tests)
    {
        page.Heading($"{law} demonstration test");
        page.Aside(Assumptions(law));
        page.Table(
            [
                ">reliability",
                ">at",
                ">confidence",
                ">shape",
                ">failures allowed",
                ">units",
                ">time each",
                ">total time",
                ">confidence if it passes",
            ],
            tests.Select(Row)
        );
    }

    private static string Assumptions(DemonstrationLaw law) =>
        law switch
        {
            DemonstrationLaw.Binomial => "Every unit runs one mission. Nothing is assumed about its life.",
            DemonstrationLaw.Weibull => "The plan assumes that the shape is known. Failed units are not replaced.",
            _ => "The plan assumes a constant failure rate. Failed units are replaced.",
        };

    private static string[] Row(SizedTest test) =>
        [
            Figures.Level(test.Claim.Reliability),
            Given(test.Claim.MissionTime),
            Figures.Level(test.Claim.Confidence),
            Given(test.Claim.Shape),
            Figures.Count(test.Claim.AllowedFailures),
            Figures.Count(test.Plan.Units),
            AtLeast(test.Plan.TestTime),
            AtLeast(test.Plan.TotalTime),
            Figures.Percent(test.Plan.Confidence),
        ];

    private static string Given(double? value) => value is null ? "" : Figures.Exact(value);

    // Rounded up, to five digits: a test that is stopped at the printed time must still show the claim.
    private static string AtLeast(double? time)
    {
        if (time is not > 0)
            return Given(time);
        var step = Math.Pow(10, Math.Floor(Math.Log10(time.Value)) - 4);
        return Figures.Exact(Math.Ceiling((time.Value / step) - 1e-8) * step);
    }

    private sealed record SizedTest(Demonstration Claim, DemonstrationPlan Plan);
}
