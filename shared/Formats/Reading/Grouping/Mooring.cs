namespace ArgoQc.Formats.Reading.Grouping;

/// <summary>Tells the record of an instrument that stayed at one depth from a cast.</summary>
internal static class Mooring
{
    // In dbar. Tides and waves move a moored sensor by less, and currents pull it down by less than this share of its depth.
    private const float Tide = 5;
    private const float KnockDown = 0.3f;

    // The first and the last tenth of the pressures may be those of its deployment and recovery.
    private const int Tenths = 10;

    private static readonly TimeSpan LongerThanASoak = TimeSpan.FromHours(3);

    /// <summary>What a message says of a moored record; null for any other.</summary>
    public static string? Describe(int[] rows, LevelColumns levels, TimeSpan duration)
    {
        if (duration < LongerThanASoak)
        {
            return null;
        }

        float[] pres = [.. rows.Select(levels.Vertical).Where(float.IsFinite).Order()];
        if (pres.Length < Tenths)
        {
            return null;
        }

        var median = pres[pres.Length / 2];
        var range = pres[^(pres.Length / Tenths)] - pres[pres.Length / Tenths];

        // A logger may run on deck for hours before and after a short cast.
        var isOnDeck = median < Casts.AirPres && pres[^1] > Tide;
        if (isOnDeck || range > Math.Max(Tide, KnockDown * median))
        {
            return null;
        }

        return $"a moored record, which is no profile: it stays near {median:0} dbar for {duration.TotalHours:N0} hours";
    }
}
