namespace ArgoQc.Formats.Reading.Grouping;

/// <summary>The rows of one descent or ascent.</summary>
internal sealed record Cast(int[] Rows, bool IsDownwards);

/// <summary>Parts a continuous record into its descents and ascents.</summary>
internal static class Casts
{
    // In dbar. A CTD soaks above this pressure until its pump runs, and is often raised again before the cast.
    private const float SoakPres = 35;

    // Going back in time from the cast, the soak is reached where pressure rises by this, or stops falling by that. In dbar.
    private const float Rise = 3;
    private const float Progress = 0.5f;

    // The descent has paused if it made no progress in the time that it usually takes for so many dbar.
    private const float PauseDbar = 20;
    private const int LeastPauseRows = 5;

    // In dbar: what a sensor at rest wanders by.
    private const float Steady = 0.05f;

    // Fewer rows out of order at an end are faults to be flagged, and no soak.
    private const int LeastRowsLeftOut = 3;

    // On deck, a conductivity cell reads next to nothing.
    public const float AirPres = 1.5f;
    private const float AirPsal = 2;

    // The water beneath the air is that of the next dbar. A cell that reads under this share of its salinity is draining.
    private const float BeneathDbar = 1;
    private const float DrainedShare = 0.5f;

    // Brackish water is no air: it changes by less than this share between those two layers.
    private const float BrackishChange = 0.4f;

    public static List<Cast> OfGlider(int[] rows, LevelColumns levels) =>
        PressureLegs.Of(Array.ConvertAll(rows, levels.Vertical)).ConvertAll(leg => new Cast(rows[leg.First..leg.End], leg.IsDownwards));

    /// <summary>Leaves out the soak and the time on deck, and says so.</summary>
    public static List<Cast> OfShip(int[] allRows, LevelColumns levels, List<string> warnings)
    {
        var rows = WithoutAir(allRows, levels);
        var pres = PressureLegs.Cleaned(Array.ConvertAll(rows, levels.Vertical));
        var legs = PressureLegs.Of(pres);
        var deepest = pres.DefaultIfEmpty().Max();
        var soakLegs = legs.TakeWhile(leg => pres[leg.First..leg.End].Max() < Math.Min(SoakPres, 0.7f * deepest)).Count();
        List<Cast> casts = [];
        foreach (var leg in legs.Skip(soakLegs))
        {
            var part = pres[leg.First..leg.End];
            var first = leg.IsDownwards ? StartOfDescent(part) : 0;
            var end = Math.Max(first + 1, End(part, leg.IsDownwards));
            casts.Add(new Cast(rows[(leg.First + first)..(leg.First + end)], leg.IsDownwards));
        }

        var leftOut = allRows.Length - casts.Sum(cast => cast.Rows.Length);
        if (leftOut > 0)
        {
            warnings.Add($"{leftOut:N0} rows from the soak, the deck or the end of a cast are left out");
        }

        return casts;
    }

    private static int[] WithoutAir(int[] rows, LevelColumns levels)
    {
        var isSea = 2 * rows.Count(row => levels.Psal[row] > 2 * AirPsal) > rows.Length;
        if (!isSea)
        {
            return rows;
        }

        bool IsAtSurface(int row) => levels.Vertical(row) < AirPres;
        bool IsBeneath(int row) => !IsAtSurface(row) && levels.Vertical(row) < AirPres + BeneathDbar;
        float[] beneath = [.. rows.Where(IsBeneath).Select(row => levels.Psal[row]).Order()];
        var water = beneath.Length == 0 ? float.NaN : beneath[beneath.Length / 2];
        bool IsDrained(int row) => levels.Psal[row] < DrainedShare * water;
        bool IsBrackish(int row) => Math.Abs(levels.Psal[row] - water) < BrackishChange * water;
        bool IsAir(int row) => IsAtSurface(row) && levels.Psal[row] < AirPsal && !IsBrackish(row);

        // Once the cell has drained, what splashes into it is no measurement either.
        var atEnd = rows.Reverse().TakeWhile(IsAtSurface).Reverse().ToList();
        var drained = atEnd.FindIndex(IsDrained);
        var lastWet = drained < 0 ? atEnd.Count - 1 : atEnd.FindLastIndex(drained, row => levels.Psal[row] > water - AirPsal);
        var end = rows.Length - atEnd.Count + lastWet + 1;

        // Nor is what splashed into it on deck, before it was last in the air.
        var start = rows[..end].TakeWhile(IsAtSurface).ToList().FindLastIndex(IsAir) + 1;
        return Array.FindAll(rows[start..end], row => !IsAir(row));
    }

    /// <summary>Follows the descent backwards from below the soak, to the shallowest point that it left without a pause.</summary>
    private static int StartOfDescent(float[] pres)
    {
        var top = pres.Min();
        var bottom = pres.Max();
        var below = Array.FindIndex(pres, value => value >= top + Math.Min(SoakPres, 0.8f * (bottom - top)));
        if (below <= 0)
        {
            return 0;
        }

        var rowsPerDbar = (Array.IndexOf(pres, bottom) - below) / Math.Max(1, bottom - pres[below]);
        var pause = Math.Max(LeastPauseRows, PauseDbar * rowsPerDbar);
        var shallowest = below;
        var progress = below;
        var i = below;
        for (; i >= 0 && pres[i] < pres[shallowest] + Rise && progress - i <= pause; i--)
        {
            shallowest = pres[i] < pres[shallowest] ? i : shallowest;
            progress = pres[i] <= pres[progress] - Progress ? i : progress;
        }

        if (i < 0 && shallowest == 0)
        {
            return 0;
        }

        var start = Array.FindLastIndex(pres, below, value => value <= pres[shallowest] + Steady);
        return start < LeastRowsLeftOut ? 0 : start;
    }

    /// <summary>One past the deepest or the shallowest row.</summary>
    private static int End(float[] pres, bool isDownwards)
    {
        var end = Array.LastIndexOf(pres, isDownwards ? pres.Max() : pres.Min()) + 1;
        return pres.Length - end < LeastRowsLeftOut || end < pres.Length / 4 ? pres.Length : end;
    }
}
