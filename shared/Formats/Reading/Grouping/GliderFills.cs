namespace ArgoQc.Formats.Reading.Grouping;

/// <summary>What gliders' software writes for a missing value without declaring it. Taken for real, it would part a profile.</summary>
internal static class GliderFills
{
    // In dbar, degrees, salinity or profile numbers. Nines that lie nearer than this to the record's other values are values too.
    private const double LeastGap = 50;

    // Larger than any measurement, or any time that numbers a profile.
    private const double Huge = 1e15;

    // 99, 999.9 and the like, and ten times those, as a pressure in bar gives them.
    private static readonly HashSet<float> Nines =
    [
        .. from digits in Enumerable.Range(2, 7)
           from decimals in Enumerable.Range(-1, digits)
           select (float)((Math.Pow(10, digits) - 1) / Math.Pow(10, decimals)),
    ];

    /// <summary>Tells the fills among a record's values. If all are nines, as in a file of profile 99 alone, none is a fill.</summary>
    public static Func<double, bool> Among(IEnumerable<double> values)
    {
        var least = double.PositiveInfinity;
        var most = double.NegativeInfinity;
        foreach (var value in values.Where(value => double.IsFinite(value) && !LooksLikeFill(value)))
        {
            least = Math.Min(least, value);
            most = Math.Max(most, value);
        }

        if (least > most)
        {
            return _ => false;
        }

        return value => (value < least - LeastGap || value > most + LeastGap) && LooksLikeFill(value);
    }

    /// <summary>Makes the fills among the measurements missing, and says so.</summary>
    public static void Remove(LevelColumns levels, List<string> warnings)
    {
        var removed = Remove(levels.Pres) + Remove(levels.Depth ?? []) + Remove(levels.Temp) + Remove(levels.Psal);
        if (removed > 0)
        {
            warnings.Add($"{removed:N0} values such as 9999 are taken for fill values, and are missing");
        }
    }

    /// <summary>Without a fix a glider logs 0, 0 or a fill, and before its clock is set the start of 1970.</summary>
    public static Place Without(Place place)
    {
        var time = place.Time == DateTime.UnixEpoch ? null : place.Time;
        var isFill = place is { Latitude: 0, Longitude: 0 }
            || ParsedProfile.IsFill(place.Latitude, largest: 90) || ParsedProfile.IsFill(place.Longitude, largest: 360);
        return (isFill ? Place.Unknown : place) with { Time = time };
    }

    private static int Remove(float[] values)
    {
        // Zero gives a scale to a sensor that logged nothing but fills.
        var isFill = Among(values.Select(value => (double)value).Append(0));
        var removed = 0;
        foreach (ref var value in values.AsSpan())
        {
            if (isFill(value))
            {
                value = float.NaN;
                removed++;
            }
        }

        return removed;
    }

    private static bool LooksLikeFill(double value) => Math.Abs(value) >= Huge || Nines.Contains((float)Math.Abs(value));
}
