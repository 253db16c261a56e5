using Lab.Estimation;

namespace Lab.Cli.Shell;

/// <summary>Ends a command with a message on standard error and an exit code.</summary>
internal class CommandException(string message, int exitCode = ExitCode.BadInput) : Exception(message)
{
    public int Status { get; } = exitCode;
}

internal static class OutcomeExtensions
{
    /// <summary>The value; a refusal ends the command as bad input.</summary>
    public static T OrStop<T>(this Outcome<T> outcome)
        where T : class => outcome.IsRefused ? throw new CommandException(outcome.Refusal.Message) : outcome.Value;
}
