namespace ArgoQc.Argo.Profiles;

/// <summary>A profile as one file reports it, with what the data centre added.</summary>
public sealed record ProfileReport
{
    public required Profile Profile { get; init; }

    /// <summary>The file's DATE_UPDATE, in UTC; <see cref="DateTime.MinValue"/> if it has none.</summary>
    public DateTime Updated { get; init; }

    /// <summary>R (real time), A (adjusted automatically) or D (reviewed in delayed mode).</summary>
    public char DataMode { get; init; } = 'R';

    /// <summary>The centre's two-letter code, or empty.</summary>
    public string DataCentre { get; init; } = "";

    /// <summary>VERTICAL_SAMPLING_SCHEME, or empty.</summary>
    public string SamplingScheme { get; init; } = "";

    /// <summary>The raw flags that the file came with (<c>*_QC</c>), if any. They are only the old side of a flag change.</summary>
    public LevelFlags? Flags { get; init; }

    /// <summary>The same for the position and the date. Only an Argo file that has flags for its levels gives them.</summary>
    public StationFlags? StationFlags { get; init; }

    /// <summary>The reviewer's flags (<c>*_ADJUSTED_QC</c>) of a delayed-mode profile, or in training the user's own.</summary>
    public LevelFlags? Labels { get; init; }

    /// <summary>
    /// What the reviewer added to the raw salinity: the median of PSAL_ADJUSTED - PSAL over the levels with flag 1 or 2. Null unless
    /// those are more than half, and outside delayed mode. Like the labels it is for training, and never reaches the profile's own score.
    /// </summary>
    public float? PsalCorrection { get; init; }

    /// <summary>Null in mode R, and in a report that a release without adjusted values stored.</summary>
    public AdjustedValues? Adjusted { get; init; }

    /// <summary>Whether the centre has adjusted the values, and an earlier release stored the report without them.</summary>
    public bool LacksAdjusted => DataMode != 'R' && Adjusted is null;

    /// <summary>Whether the centre gave the position flag 3, 4 or 9.</summary>
    public bool IsPositionDoubted => StationFlags?.Position is Flag.ProbablyBad or Flag.Bad or Flag.Missing;

    public ProfileKey Key => Profile.Key;

    /// <summary>A report that holds only what a decision reads.</summary>
    public static ProfileReport Bare(Profile profile, string dataCentre, bool isPositionDoubted) => new()
    {
        Profile = profile,
        DataCentre = dataCentre,
        StationFlags = isPositionDoubted ? new StationFlags(Position: Flag.Bad, Time: Flag.Blank) : null,
    };
}
