// Makes the manual's pictures from a real lab. Run it in the repository's root.
using Lab.Pictures;
using Lab.Testing;

using var folder = new TemporaryFolder();
await using var camera = await Camera.StartAsync(Path.Combine("docs", "pictures"));
await using var serve = RelStatProcess.Start("serve", "--data", folder["lab"], "--urls", "http://127.0.0.1:0");
try
{
    var lab = await serve.AddressAsync();
    await ReadmeAsync(lab);
    await TutorialAsync(lab);
}
finally
{
    // A kill would leave the private PostgreSQL behind.
    await serve.StopAsync();
}

async Task ReadmeAsync(Uri lab)
{
    const string AnswerSection = "section:has(> .answer)";
    await RunAsync(
        lab,
        "import samples/data/two-modes.csv --test drives --at 150 --confidence 0.9",
        ["--name", "Motor drives", "--require", "B10 >= 150 h"]
    );
    await RunAsync(lab, "watch --test drives --exit");
    await camera.TakeAsync("verdict.png", new Uri(lab, "tests/drives"), from: AnswerSection, downTo: AnswerSection);
}

async Task TutorialAsync(Uri lab)
{
    await RunAsync(
        lab,
        "create fans --units 52 --time-unit h --stop-at 500 --confidence 0.9",
        ["--name", "Cooling fans", "--require", "R(500 h) >= 90%"]
    );
    await RunAsync(lab, "log fans failed --unit 17 --time 212");
    await RunAsync(lab, "log fans paused --time 300", ["--reason", "Power cut"]);
    await RunAsync(lab, "log fans continued --time 324");
    await RunAsync(lab, "amend fans --stop-at 524", ["--reason", "Make up for the power cut"]);
    await RunAsync(lab, "log fans failed --unit 40 --time 455");
    await camera.TakeAsync("running-test.png", new Uri(lab, "tests/fans"), from: "body", downTo: "#requirements");

    await RunAsync(lab, "log fans clock --time 524");
    await RunAsync(lab, "watch --test fans --exit");
    await camera.TakeAsync("report.png", new Uri(lab, "api/tests/fans/report"), from: "body", downTo: ".answer figure");
}

static async Task RunAsync(Uri lab, string command, string[]? withSpaces = null)
{
    const int RequirementNotMet = 3;
    var finished = await RelStatProcess.RunAsync([.. command.Split(' '), .. withSpaces ?? [], "--server", $"{lab}"]);
    if (finished.ExitCode is not (0 or RequirementNotMet))
        throw new InvalidOperationException($"relstat {command} failed: {finished.Error}");
}
