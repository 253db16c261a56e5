using System.CommandLine;

var root = new RootCommand("RelStat, a reliability test lab.");
return await root.Parse(args).InvokeAsync();
