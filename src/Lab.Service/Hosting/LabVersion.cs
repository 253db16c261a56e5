namespace Lab.Service.Hosting;

internal static class LabVersion
{
    /// <summary>This build's version, such as 1.2.0.</summary>
    public static string Current { get; } = typeof(LabVersion).Assembly.GetName().Version!.ToString(3);
}
