using ArgoQc.Argo.Profiles;
using ArgoQc.RealTime;

namespace ArgoQc.Models.Faults.Water;

/// <summary>
/// Where and when a profile was taken, coarsely, since files round both differently. What is unknown or impossible is NaN.
/// </summary>
/// <param name="Day">Whole days since 1970.</param>
public readonly record struct Station(float Latitude, float Longitude, float Day)
{
    public const float KilometresPerDegree = 111.2f;
    public const float DaysPerYear = 365.25f;

    // The edges of a step lie where rounding to three decimals cannot cross them.
    private const double Step = 0.25;
    private const double HalfDigit = 0.0005;

    public static Station Unknown { get; } = new(float.NaN, float.NaN, float.NaN);

    public bool HasPosition => !float.IsNaN(Latitude);

    public float Year => 1970 + MathF.Floor(Day / DaysPerYear);

    public static Station Of(Profile profile)
    {
        var station = Unknown;
        if (profile is { Latitude: { } north, Longitude: { } east } && Math.Abs(north) <= 90 && Math.Abs(east) <= 180)
        {
            station = station with { Latitude = Math.Min(90, Snap(north)), Longitude = Math.Min(180, Snap(east)) };
        }

        if (profile.Time is { } time && StationTests.Date(time) == false)
        {
            station = station with { Day = (time - DateTime.UnixEpoch).Days };
        }

        return station;
    }

    /// <summary>The difference of two longitudes, the short way round.</summary>
    public static float DegreesApart(float longitude, float other)
    {
        var apart = Math.Abs(longitude - other);
        return float.MinNative(apart, 360 - apart);
    }

    /// <summary>On a flat map, which is near enough for the distances that matter here.</summary>
    public float KilometresTo(Station other)
    {
        var east = DegreesApart(Longitude, other.Longitude) * float.CosPi((Latitude + other.Latitude) / 360);
        return KilometresPerDegree * float.Hypot(east, Latitude - other.Latitude);
    }

    private static float Snap(double degrees) => (float)((Math.Floor((degrees + HalfDigit) / Step) + 0.5) * Step);
}
