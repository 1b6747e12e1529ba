using ArgoQc.Argo.Profiles;
using ArgoQc.Geography;

namespace ArgoQc.RealTime;

/// <summary>The tests of a profile's time and position that need no history.</summary>
public static class StationTests
{
    // Before the first floats, and before the first casts of the World Ocean Database.
    private const int FirstYear = 1997;
    private const int FirstYearOfShips = 1772;

    // Stands for the future, since a decision must not depend on when it is made.
    private const int LastYear = 2099;

    /// <summary>Whether a date is impossible; null if it is missing.</summary>
    public static bool? Date(DateTime? time) => time is { Year: var year } ? year is < FirstYear or > LastYear : null;

    /// <summary>Null if the position is missing or impossible.</summary>
    public static (double Latitude, double Longitude)? Position(Profile profile) =>
        profile is { Latitude: { } north, Longitude: { } east } && Earth.IsOnGlobe(north, east) ? (north, east) : null;

    /// <summary>Null if the position is missing, impossible or on land.</summary>
    public static (double Latitude, double Longitude)? PositionAtSea(Profile profile) =>
        Position(profile) is var (north, east) && !Bathymetry.IsLand(north, east) ? (north, east) : null;

    /// <inheritdoc cref="Earth.Metres"/>
    public static double Metres((double Latitude, double Longitude) from, (double Latitude, double Longitude) to) => Earth.Metres(from, to);

    /// <summary>Test 2, impossible date, after Coriolis' RTQC 6.5: a date before 1997 is bad, and so is one from 2100 on.</summary>
    public static Outcome TestDate(FlagSheet sheet)
    {
        if (sheet.Profile.Time is not { } time)
        {
            return Outcome.NotRun;
        }

        var first = sheet.Profile.IsFloat ? FirstYear : FirstYearOfShips;
        return time.Year >= first && time.Year <= LastYear
            ? Outcome.Passed
            : Outcome.Of(new Failure(Quantity.Time, Flag.Bad, $"date {time:yyyy-MM-dd} is outside {first} to {LastYear}"));
    }

    /// <summary>Test 3, impossible location, after Coriolis' RTQC 6.5: a position beyond ±90° or ±180° is bad.</summary>
    public static Outcome TestLocation(FlagSheet sheet)
    {
        if (sheet.Profile is not { Latitude: { } north, Longitude: { } east })
        {
            return Outcome.NotRun;
        }

        return Earth.IsOnGlobe(north, east) ? Outcome.Passed : BadPosition(north, east, "is not on the globe");
    }

    /// <summary>Test 4, position on land, after Coriolis' RTQC 6.5: a position with no sea near it is bad.</summary>
    public static Outcome TestLand(FlagSheet sheet)
    {
        if (Position(sheet.Profile) is not var (north, east))
        {
            return Outcome.NotRun;
        }

        return Bathymetry.IsLand(north, east) ? BadPosition(north, east, "is on land") : Outcome.Passed;
    }

    private static Outcome BadPosition(double north, double east, string cause) =>
        Outcome.Of(new Failure(Quantity.Position, Flag.Bad, $"position {north:0.###°N;0.###°S} {east:0.###°E;0.###°W} {cause}"));
}
