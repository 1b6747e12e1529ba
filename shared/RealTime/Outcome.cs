using ArgoQc.Argo.Profiles;

namespace ArgoQc.RealTime;

/// <summary>What a real-time test can flag.</summary>
public enum Quantity
{
    Pres,
    Temp,
    Psal,
    Time,
    Position,
}

/// <summary>A flag that a failed test sets, and why.</summary>
/// <param name="Explanation">States the measurement that failed.</param>
/// <param name="Levels">Null stands for all.</param>
public sealed record Failure(Quantity Quantity, Flag Flag, string Explanation, IReadOnlyList<int>? Levels = null)
{
    /// <summary>The value or the difference that failed, if one number did.</summary>
    public float? Size { get; init; }

    /// <summary>Whether real water can fail the test in this way. The manual still sets the flag, but no model is bound by it.</summary>
    public bool IsExplained { get; init; }

    /// <summary>A flag on pressure passes to the whole level, and one on temperature to salinity, which is computed from it.</summary>
    public bool Reaches(Quantity other) => Quantity switch
    {
        Quantity.Pres => other is Quantity.Pres or Quantity.Temp or Quantity.Psal,
        Quantity.Temp => other is Quantity.Temp or Quantity.Psal,
        _ => other == Quantity,
    };
}

/// <summary>What one test made of one profile.</summary>
/// <param name="HasRun">False if the test lacked what it needs, or does not apply.</param>
public readonly record struct Outcome(bool HasRun, IReadOnlyList<Failure> Failures)
{
    public static Outcome NotRun { get; } = new(HasRun: false, Failures: []);

    public static Outcome Passed { get; } = new(HasRun: true, Failures: []);

    /// <summary>The outcome of a test that ran, from its parts: null for each that passed.</summary>
    public static Outcome Of(params ReadOnlySpan<Failure?> parts)
    {
        List<Failure>? failures = null;
        foreach (var part in parts)
        {
            if (part is not null)
            {
                failures ??= [];
                failures.Add(part);
            }
        }

        return failures is null ? Passed : new Outcome(HasRun: true, failures);
    }
}
