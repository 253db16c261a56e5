namespace Lab.Cli.Tests;

public sealed class CommandLineTests
{
    [Fact]
    public async Task With_no_arguments_it_shows_help_with_examples()
    {
        var run = await Relstat.RunAsync();

        Assert.Equal(0, run.Status);
        Assert.Contains("Examples:", run.Out);
    }

    [Fact]
    public async Task An_unknown_command_is_bad_usage()
    {
        var run = await Relstat.RunAsync("fitt");

        Assert.Equal((2, ""), (run.Status, run.Out));
        Assert.Contains("fitt", run.Error);
        Assert.Contains("relstat --help", run.Error);
    }
}
