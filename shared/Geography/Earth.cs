namespace ArgoQc.Geography;

/// <summary>Positions in degrees on a spherical Earth.</summary>
public static class Earth
{
    public const double RadiusMetres = 6_371_000;
    public const double MetresPerDegree = RadiusMetres * Math.PI / 180;

    /// <summary>Whether a position lies within ±90° and ±180°. One that holds NaN does not.</summary>
    public static bool IsOnGlobe(double latitude, double longitude) => Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= 180;

    /// <summary>The distance along a great circle.</summary>
    public static double Metres((double Latitude, double Longitude) from, (double Latitude, double Longitude) to)
    {
        var north = double.SinPi((to.Latitude - from.Latitude) / 360);
        var east = double.SinPi((to.Longitude - from.Longitude) / 360);
        var haversine = (north * north) + (double.CosPi(from.Latitude / 180) * double.CosPi(to.Latitude / 180) * east * east);
        return 2 * RadiusMetres * Math.Asin(Math.Min(1, Math.Sqrt(haversine)));
    }
}
