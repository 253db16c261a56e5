using System.CommandLine;

namespace Lab.Cli.Shell;

/// <summary>
/// Declares flags. Their values stay text until <see cref="FlagValues"/> reads them, so that a bad one gets a message
/// of RelStat's own.
/// </summary>
internal static class Flag
{
    public static Option<string> One(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<string[]> Many(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static void AddAll(this Command command, params Option[] options)
    {
        foreach (var option in options)
        {
            if (OtherName(option.Name) is { } other)
            {
                option.Aliases.Add(other);
                option.Description += $" You can also write {other}.";
            }
            command.Add(option);
        }
    }

    /// <summary>Such as <c>relstat keys create</c>.</summary>
    public static string FullName(this Symbol command) =>
        command.Parents.FirstOrDefault() is { } parent ? $"{parent.FullName()} {command.Name}" : command.Name;

    // RelStat speaks of units. Its released flags call them systems, as the fields of its JSON do.
    private static string? OtherName(string flag) =>
        flag switch
        {
            "--unit" => "--system",
            "--units" => "--systems",
            _ => null,
        };
}
