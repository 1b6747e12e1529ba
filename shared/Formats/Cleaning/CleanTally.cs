using ArgoQc.Argo.Profiles;

namespace ArgoQc.Formats.Cleaning;

/// <summary>Why a measured value is not usable. A value that several have flagged counts for the first of them.</summary>
public enum DropCause
{
    DelayedMode,
    Reviewer,
    Centre,
    ExclusionList,
    Model,
    Untested,
    NoAdjustedValue,
    NoPressure,
    BeyondCorrection,
}

/// <summary>How much of some profiles was kept, and why the rest was dropped.</summary>
public sealed class CleanTally
{
    private static readonly DropCause[] Causes = Enum.GetValues<DropCause>();
    private static readonly Parameter[] Parameters = Enum.GetValues<Parameter>();

    private readonly long[] _kept = new long[Parameters.Length];
    private readonly long[] _dropped = new long[Parameters.Length * Causes.Length];
    private long _profiles;
    private long _usable;
    private long _corrected;
    private long _withoutPosition;
    private long _withoutTime;

    public long Kept(Parameter parameter) => _kept[(int)parameter];

    public long Dropped(Parameter parameter, DropCause cause) => _dropped[Place(parameter, cause)];

    public void Add(CleanTally other)
    {
        AddEach(other._kept, _kept);
        AddEach(other._dropped, _dropped);
        _profiles += other._profiles;
        _usable += other._usable;
        _corrected += other._corrected;
        _withoutPosition += other._withoutPosition;
        _withoutTime += other._withoutTime;
    }

    /// <summary>A line for the profiles, and one for each parameter that was measured.</summary>
    public IEnumerable<string> Describe()
    {
        yield return $"profiles: kept {_usable:N0} of {_profiles:N0}; {_corrected:N0} with our salinity correction, "
            + $"{_withoutPosition:N0} without a usable position, {_withoutTime:N0} without a usable time";
        foreach (var parameter in Parameters)
        {
            var causes = Causes.Where(cause => Dropped(parameter, cause) > 0).ToList();
            var measured = Kept(parameter) + causes.Sum(cause => Dropped(parameter, cause));
            if (measured > 0)
            {
                var kept = $"{parameter.ToCode()}: kept {Kept(parameter):N0} of {measured:N0} values";
                var dropped = string.Join(", ", causes.Select(cause => $"{Dropped(parameter, cause):N0} {Words(cause)}"));
                yield return causes.Count == 0 ? kept : $"{kept}; dropped {dropped}";
            }
        }
    }

    internal void CountKept(Parameter parameter, int values) => _kept[(int)parameter] += values;

    internal void CountDropped(Parameter parameter, DropCause cause) => _dropped[Place(parameter, cause)]++;

    internal void CountProfile(CleanProfile profile)
    {
        _profiles++;
        if (profile.Levels.Count > 0)
        {
            _usable++;
            _corrected += Math.Abs(profile.PsalCorrection) > 0 ? 1 : 0;
            _withoutPosition += profile.Latitude is null ? 1 : 0;
            _withoutTime += profile.Time is null ? 1 : 0;
        }
    }

    private static int Place(Parameter parameter, DropCause cause) => ((int)parameter * Causes.Length) + (int)cause;

    private static void AddEach(long[] counts, long[] sums)
    {
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += counts[i];
        }
    }

    private static string Words(DropCause cause) => cause switch
    {
        DropCause.DelayedMode => "flagged in delayed mode",
        DropCause.Reviewer => "flagged by a review",
        DropCause.Centre => "flagged by the centre",
        DropCause.ExclusionList => "on the exclusion list",
        DropCause.Model => "flagged by the model",
        DropCause.Untested => "untested",
        DropCause.NoAdjustedValue => "without an adjusted value",
        DropCause.BeyondCorrection => "beyond correction",
        _ => "without a usable pressure",
    };
}
