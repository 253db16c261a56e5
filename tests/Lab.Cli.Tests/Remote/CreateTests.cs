using Lab.Contracts;

namespace Lab.Cli.Tests.Remote;

public sealed class CreateTests(RemoteLab remote) : IClassFixture<RemoteLab>
{
    [Fact]
    public async Task The_lab_gets_the_test_as_it_was_typed()
    {
        var run = await CreateAsync(
            "typed -n 20 --name Pumps --time-unit h --stop-at 900 --stop-after 5 --clock wall --require B10>=200"
        );

        var test = await remote.Lab.DetailAsync("typed");
        Assert.Equal(0, run.Status);
        Assert.Equal(("Pumps", "h", 20, TestClock.Wall), (test.Name, test.TimeUnit, test.SystemCount, test.Clock));
        Assert.Equal(new StopRule { AtTime = 900, AfterFailures = 5 }, test.Stop);
        Assert.Equal(["B10>=200"], test.Analysis!.Require);
    }

    [Fact]
    public async Task Running_it_again_changes_nothing_and_another_test_cannot_take_the_id()
    {
        await CreateAsync("twice --units 3");

        var again = await CreateAsync("twice --units 3");
        var other = await CreateAsync("twice --systems 4");

        Assert.Equal((0, 2), (again.Status, other.Status));
        Assert.Contains("Nothing was changed", again.Out);
        Assert.Equal(3, (await remote.Lab.DetailAsync("twice")).SystemCount);
    }

    [Theory]
    [InlineData("", "--units")]
    [InlineData("--units 0", "--units")]
    [InlineData("--units 3 --stop-at soon", "--stop-at")]
    [InlineData("--units 3 --clock sun", "rig or wall")]
    [InlineData("--units 3 --model weibul", "weibul")]
    public async Task A_mistake_is_named_and_creates_nothing(string options, string cause)
    {
        var run = await CreateAsync($"mistaken {options}");

        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error);
        Assert.DoesNotContain("mistaken", (await remote.Lab.RunAsync("status")).Out);
    }

    private Task<Run> CreateAsync(string arguments) =>
        remote.Lab.RunAsync(["create", .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
}
