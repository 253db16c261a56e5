using System.CommandLine;
using Lab.Cli.Shell;

namespace Lab.Cli;

internal static class Commands
{
    /// <summary>Every command of <c>relstat</c>, in the order of its help.</summary>
    public static IEnumerable<Command> Create(Terminal terminal) =>
    [
        // Run a lab.
        Serving.ServeCommand.Create(terminal),

        // Work on files.
        Fitting.FitCommand.Create(terminal),
        Planning.SimulateCommand.Create(terminal),
        Planning.PlanCommand.Create(terminal),

        // Talk to a running lab.

        // Look after a lab.
        Serving.KeysCommand.Create(terminal),
        Serving.BackupCommands.CreateBackup(terminal),
        Serving.BackupCommands.CreateRestore(terminal),
    ];
}
