namespace ArgoQc.Storage;

/// <summary>
/// When work whose message seems lost is sent again. A duplicate does no harm, but the wait grows with the work's age, so
/// that a queue without workers does not fill with them.
/// </summary>
internal static class Resending
{
    private const long FirstMilliseconds = 15_000;
    private const long LongestMilliseconds = 600_000;

    public static TimeSpan FirstWait => TimeSpan.FromMilliseconds(FirstMilliseconds);

    /// <summary>SQL for a row's next <c>due_at</c>, from the parameter <c>@now</c>.</summary>
    public static string NextDue { get; } = $"""
        @now + CASE
            WHEN @now - seen_at < {FirstMilliseconds} THEN {FirstMilliseconds}
            WHEN @now - seen_at > {LongestMilliseconds} THEN {LongestMilliseconds}
            ELSE @now - seen_at END
        """;
}
