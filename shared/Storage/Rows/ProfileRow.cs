using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage.Rows;

/// <summary>A row of <c>profiles</c>.</summary>
internal sealed record ProfileRow : KeyRow
{
    public DateTime Updated { get; init; }

    public required string DataMode { get; init; }

    public required string DataCentre { get; init; }

    public DateTime? Time { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    public required byte[] Levels { get; init; }

    public required string SamplingScheme { get; init; }

    public byte[]? RawFlags { get; init; }

    public byte[]? Labels { get; init; }

    public DateTime? LabelledAt { get; init; }

    public double? ReviewedPsalCorrection { get; init; }

    public byte[]? Adjusted { get; init; }

    /// <summary>Null, like the time of reading, if an earlier release stored the report.</summary>
    public long? FileHash { get; init; }

    public DateTime? ReadAt { get; init; }

    public static ProfileRow Of(ProfileReport report, DateTime now) => new()
    {
        Key = report.Key,
        Updated = report.Updated,
        DataMode = report.DataMode.ToString(),
        DataCentre = report.DataCentre,
        Time = report.Profile.Time,
        Latitude = report.Profile.Latitude,
        Longitude = report.Profile.Longitude,
        Levels = ProfileCodec.PackLevels(report.Profile),
        SamplingScheme = report.SamplingScheme,
        RawFlags = report.Flags is null ? null : ProfileCodec.PackFlags(report.Flags, report.StationFlags),
        Labels = report.Labels is null ? null : ProfileCodec.PackFlags(report.Labels),
        LabelledAt = report.Labels is null ? null : now,
        ReviewedPsalCorrection = report.PsalCorrection,
        Adjusted = report.Adjusted is null ? null : AdjustedCodec.Pack(report.Adjusted, report.Profile),
    };

    public ProfileReport ToReport()
    {
        var (pres, temp, psal) = ProfileCodec.UnpackLevels(Levels);
        var profile = new Profile
        {
            Key = Key,
            Time = Time,
            Latitude = Latitude,
            Longitude = Longitude,
            Pres = pres,
            Temp = temp,
            Psal = psal,
            IsUnpumped = Profile.IsUnpumpedScheme(SamplingScheme),
            IsFloat = Profile.IsFloatScheme(SamplingScheme),
        };
        return new ProfileReport
        {
            Profile = profile,
            Updated = Updated,
            DataMode = DataMode[0],
            DataCentre = DataCentre,
            SamplingScheme = SamplingScheme,
            Flags = RawFlags is null ? null : ProfileCodec.UnpackFlags(RawFlags),
            StationFlags = RawFlags is null ? null : ProfileCodec.UnpackStationFlags(RawFlags),
            Labels = Labels is null ? null : ProfileCodec.UnpackFlags(Labels),
            PsalCorrection = (float?)ReviewedPsalCorrection,
            Adjusted = Adjusted is null ? null : AdjustedCodec.Unpack(Adjusted, profile),
        };
    }
}
