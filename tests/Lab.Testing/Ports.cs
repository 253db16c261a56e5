using Lab.Service.Postgres;

namespace Lab.Testing;

/// <summary>Ports for servers that are stopped and started again at one address.</summary>
public static class Ports
{
    private static readonly HashSet<int> Reserved = [];

    /// <summary>A free loopback port that this process has not handed out before.</summary>
    public static int Reserve()
    {
        lock (Reserved)
        {
            var port = PostgresCluster.FreePort();
            return Reserved.Add(port) ? port : Reserve();
        }
    }
}
