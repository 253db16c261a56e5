namespace Lab.Service.Postgres;

/// <summary>The private PostgreSQL cannot be run. The message is written for the user and says what to do.</summary>
internal sealed class PostgresSetupException(string message, Exception? cause = null) : Exception(message, cause);
