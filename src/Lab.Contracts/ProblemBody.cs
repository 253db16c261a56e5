namespace Lab.Contracts;

/// <summary>The body of every refusal: problem details as in RFC 9457, with a code to act on.</summary>
public sealed record ProblemBody
{
    /// <summary>Always <c>about:blank</c>; <c>code</c> tells problems apart.</summary>
    public string Type { get; init; } = "about:blank";

    /// <summary>The name of the HTTP status.</summary>
    public required string Title { get; init; }

    /// <summary>The HTTP status.</summary>
    public required int Status { get; init; }

    /// <summary>A stable name for the cause, such as <c>unknown-system</c>.</summary>
    public required string Code { get; init; }

    /// <summary>The cause and the way out, for people.</summary>
    public required string Detail { get; init; }

    /// <summary>The field at fault, as a path such as <c>stop.atTime</c>.</summary>
    public string? Field { get; init; }

    /// <summary>The place, from 0, of the event at fault in its request.</summary>
    public int? Index { get; init; }
}
