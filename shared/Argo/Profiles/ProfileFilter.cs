namespace ArgoQc.Argo.Profiles;

/// <summary>A box on the globe, in degrees. It crosses the date line if its west edge lies east of its east edge.</summary>
public sealed record Region(double West, double South, double East, double North)
{
    public bool Contains(double latitude, double longitude) =>
        latitude >= South && latitude <= North && Math.Abs(longitude) <= 360
        && (East - West >= 360 || Eastward(West, longitude) <= Eastward(West, East));

    private static double Eastward(double from, double to) => (((to - from) % 360) + 360) % 360;
}

/// <summary>
/// Picks profiles by data centre, float, date and region. A criterion left empty picks all; one that is set drops a profile that lacks the
/// value.
/// </summary>
public sealed record ProfileFilter
{
    public static ProfileFilter All { get; } = new();

    /// <summary>GDAC folder names or two-letter codes.</summary>
    public IReadOnlyList<string> Centres { get; init; } = [];

    public IReadOnlyList<string> Floats { get; init; } = [];

    /// <summary>The earliest time of measurement, inclusive, in UTC.</summary>
    public DateTime? From { get; init; }

    /// <summary>The latest, inclusive.</summary>
    public DateTime? To { get; init; }

    public Region? Region { get; init; }

    public bool PicksAll() => Centres.Count == 0 && Floats.Count == 0 && From is null && To is null && Region is null;

    public bool Picks(ProfileReport report) =>
        Picks(report.DataCentre, report.Key.Platform, report.Profile.Time, report.Profile.Latitude, report.Profile.Longitude);

    public bool Picks(string centre, string platform, DateTime? time, double? latitude, double? longitude) =>
        (Centres.Count == 0 || Centres.Any(wanted => DataCentres.AreSame(wanted, centre)))
        && (Floats.Count == 0 || Floats.Contains(platform))
        && (From is null || time >= From)
        && (To is null || time <= To)
        && (Region is null || (latitude is { } north && longitude is { } east && Region.Contains(north, east)));
}
