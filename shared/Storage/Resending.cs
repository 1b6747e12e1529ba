namespace ArgoQc.Storage;

/// <summary>
/// When the message of some work seems lost. The wait grows with the work's age, so that slow work is not repeated often.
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
