namespace Lab.Service.Hosting;

/// <summary>The service cannot start, for a reason that its operator can mend. The message says how.</summary>
internal sealed class LabStartException(string message, Exception? cause = null) : Exception(message, cause);
