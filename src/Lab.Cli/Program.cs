using Lab.Cli;
using Lab.Cli.Shell;

return await CommandLine.RunAsync(Commands.Create, args, Terminal.OfProcess());
