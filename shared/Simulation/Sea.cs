namespace ArgoQc.Simulation;

/// <summary>The usual water of one open-ocean region, rounded from the medians of Argo profiles there.</summary>
internal sealed record Sea(double Latitude, double Longitude, double[] Temp, double[] Psal)
{
    private static readonly double[] Knots = [0, 50, 100, 150, 200, 300, 400, 500, 600, 800, 1000, 1200, 1500, 1750, 2000];

    public static IReadOnlyList<Sea> All { get; } =
    [
        // The Arabian Sea, salted by evaporation.
        new(Latitude: 15, Longitude: 65,
            [27.9, 27.1, 23.8, 19.8, 17.0, 14.2, 12.8, 12.05, 11.4, 10.0, 8.5, 7.15, 5.28, 3.96, 3.13],
            [36.46, 36.48, 36.26, 35.85, 35.74, 35.65, 35.59, 35.57, 35.55, 35.46, 35.324, 35.193, 35.021, 34.907, 34.839]),

        // The Bay of Bengal, freshened by rivers.
        new(Latitude: 15, Longitude: 88,
            [29.0, 28.3, 23.2, 17.4, 14.1, 11.7, 10.7, 9.95, 9.2, 7.9, 6.7, 5.77, 4.54, 3.49, 2.81],
            [32.8, 33.5, 34.68, 34.87, 34.97, 35.03, 35.03, 35.026, 35.01, 34.975, 34.935, 34.899, 34.852, 34.809, 34.782]),

        // The equatorial Indian Ocean.
        new(Latitude: 0, Longitude: 82,
            [29.3, 28.9, 22.5, 16.1, 13.7, 11.7, 10.7, 9.9, 9.25, 7.95, 6.7, 5.69, 4.36, 3.44, 2.8],
            [34.7, 35.02, 35.28, 35.16, 35.12, 35.06, 35.01, 35.006, 35.008, 34.997, 34.942, 34.896, 34.842, 34.805, 34.778]),

        // The South Equatorial Current.
        new(Latitude: -11, Longitude: 68,
            [28.3, 26.1, 20.3, 16.2, 13.9, 11.4, 9.8, 8.65, 7.85, 6.6, 5.55, 4.83, 3.82, 3.11, 2.66],
            [34.55, 34.85, 35.03, 35.01, 34.98, 34.93, 34.81, 34.756, 34.748, 34.75, 34.74, 34.741, 34.758, 34.759, 34.754]),
    ];

    public (double Temp, double Psal) At(double pres) => (Interpolate(Temp, pres), Interpolate(Psal, pres));

    /// <summary>A cubic through the knots, which leaves no kinks for a detector to notice. It goes on straight below the last.</summary>
    private static double Interpolate(double[] values, double pres)
    {
        var i = Math.Max(0, Array.FindLastIndex(Knots, knot => knot <= pres));
        if (i == Knots.Length - 1)
        {
            return values[i] + (Slope(i) * (pres - Knots[i]));
        }

        var width = Knots[i + 1] - Knots[i];
        var t = Math.Max(0, pres - Knots[i]) / width;
        var chord = values[i + 1] - values[i];
        return values[i] + (t * chord)
            + (t * (1 - t) * (((1 - t) * ((Slope(i) * width) - chord)) - (t * ((Slope(i + 1) * width) - chord))));

        double Slope(int knot)
        {
            var above = Math.Max(knot - 1, 0);
            var below = Math.Min(knot + 1, Knots.Length - 1);
            return knot == 0 ? 0 : (values[below] - values[above]) / (Knots[below] - Knots[above]);
        }
    }
}
