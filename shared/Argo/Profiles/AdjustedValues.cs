namespace ArgoQc.Argo.Profiles;

/// <summary>
/// A centre's <c>*_ADJUSTED</c> values, in the profile's order of levels. An array is null if the file lacks that variable, and NaN is a
/// missing value. They are for users, and never reach a score.
/// </summary>
public sealed record AdjustedValues(float[]? Pres, float[]? Temp, float[]? Psal)
{
    /// <summary>Of a file without adjusted variables, whose only values then serve.</summary>
    public static AdjustedValues None { get; } = new(Pres: null, Temp: null, Psal: null);

    /// <summary>Their flags in mode A, if the file has them. Those of mode D are <see cref="ProfileReport.Labels"/>.</summary>
    public LevelFlags? Flags { get; init; }

    /// <summary>PSAL_ADJUSTED_ERROR.</summary>
    public float[]? PsalError { get; init; }

    public float[]? Values(Parameter parameter) => parameter switch
    {
        Parameter.Pres => Pres,
        Parameter.Temp => Temp,
        _ => Psal,
    };
}
