using ArgoQc.Argo.Profiles;
using ArgoQc.Geography;

namespace ArgoQc.RealTime;

/// <summary>The tests of each value by itself.</summary>
internal static class RangeTests
{
    // Both in dbar. The deepest floats are set to 6,000.
    private const float MinPressure = -5;
    private const float DeepestDive = 6500;

    // A float surfaces away from where it dived, and ETOPO5 misses narrow deeps.
    private const double FloorSearchMetres = 100_000;
    private const float FloorMarginDbar = 500;
    private const float DbarPerMetre = 1.025f;

    // Coriolis' boxes, but that the one for the northern Aegean stops short of the Sea of Marmara.
    private static readonly Region[] RedSea =
    [
        new(West: 30, South: 25, East: 35, North: 30),
        new(West: 35, South: 15, East: 40, North: 30),
        new(West: 40, South: 15, East: 45, North: 20),
        new(West: 40, South: 12.55, East: 43, North: 15),
        new(West: 43, South: 13, East: 43.5, North: 15),
    ];

    private static readonly Region[] Mediterranean =
    [
        new(West: -5, South: 30, East: 40, North: 40),
        new(West: 0, South: 40, East: 25, North: 45),
        new(West: 10, South: 45, East: 15, North: 50),
        new(West: 25, South: 40, East: 26.6, North: 41),
        new(West: -5.4, South: 35.2, East: -5, North: 36.6),
    ];

    /// <summary>
    /// Test 19, deepest pressure, after Coriolis' RTQC 6.5: a pressure beyond the float's reach is probably bad. A profile does not give
    /// the configured depth, so the limit is the sea floor, or else what any float can reach.
    /// </summary>
    public static Outcome DeepestPressure(FlagSheet sheet)
    {
        var floor = sheet.Position is { } position
            ? Bathymetry.DeepestNear(position.Latitude, position.Longitude, FloorSearchMetres)
            : float.PositiveInfinity;
        var reach = sheet.Profile.IsFloat ? DeepestDive : OceanRange.DeepestTrench;
        var limit = Math.Min(reach, (floor * DbarPerMetre) + FloorMarginDbar);
        var levels = Outside(sheet.Pres, new Bounds(float.NegativeInfinity, limit));
        if (levels.Count == 0)
        {
            return Outcome.Passed;
        }

        var deepest = levels.Max(level => sheet.Pres[level]);
        var beyond = sheet.Profile.IsFloat ? "no float dives" : "no sea reaches";
        var explanation = limit < reach
            ? $"pressure reaches {deepest:0.#} dbar where the sea is at most about {floor} m deep"
            : $"pressure reaches {deepest:0.#} dbar, and {beyond} beyond {reach}";
        return Outcome.Of(new Failure(Quantity.Pres, Flag.ProbablyBad, explanation, levels));
    }

    /// <summary>
    /// Test 6, global range, after Coriolis' RTQC 6.5: a value outside its <see cref="Sensor.Range"/> is bad, as is a pressure below -5
    /// dbar. A pressure from there to -2.4 dbar is probably bad.
    /// </summary>
    public static Outcome GlobalRange(FlagSheet sheet) => Outcome.Of(
        NegativePressure(sheet, MinPressure, Flag.Bad, "below"),
        OutOfRange(sheet, Sensor.Temp, Sensor.Temp.Range),
        OutOfRange(sheet, Sensor.Psal, OceanRange.OfPsal(sheet.Profile, Sensor.Psal.Range)),
        NegativePressure(sheet, float.BitIncrement(OceanRange.UnlikelyPressure), Flag.ProbablyBad, "at or below"));

    /// <summary>
    /// Test 7, regional range, after Coriolis' RTQC 6.5: a value outside the range of the Red Sea or the Mediterranean is bad there.
    /// </summary>
    public static Outcome RegionalRange(FlagSheet sheet)
    {
        if (sheet.Position is not var (north, east))
        {
            return Outcome.NotRun;
        }

        if (Array.Exists(RedSea, box => box.Contains(north, east)))
        {
            return Regional(sheet, "the Red Sea's ", sensor => sensor.RedSeaRange);
        }

        if (Array.Exists(Mediterranean, box => box.Contains(north, east)))
        {
            return Regional(sheet, "the Mediterranean's ", sensor => sensor.MediterraneanRange);
        }

        return Outcome.Passed;
    }

    private static Outcome Regional(FlagSheet sheet, string whose, Func<Sensor, Bounds> range) => Outcome.Of(
        OutOfRange(sheet, Sensor.Temp, range(Sensor.Temp), whose),
        OutOfRange(sheet, Sensor.Psal, OceanRange.OfPsal(sheet.Profile, range(Sensor.Psal)), whose));

    private static Failure? NegativePressure(FlagSheet sheet, float least, Flag flag, string relation)
    {
        var levels = Outside(sheet.Pres, new Bounds(least, float.PositiveInfinity));
        return levels is [var first, ..]
            ? new Failure(Quantity.Pres, flag, $"pressure {sheet.Pres[first]:0.##} dbar is {relation} {least:0.#}", levels)
            : null;
    }

    private static Failure? OutOfRange(FlagSheet sheet, Sensor sensor, Bounds range, string whose = "")
    {
        var levels = Outside(sheet.Values(sensor), range);
        if (levels is not [var first, ..])
        {
            return null;
        }

        var explanation = $"{sheet.Describe(sensor, first)} is outside {whose}{range.Least} to {range.Most}";
        return new Failure(sensor.Quantity, Flag.Bad, explanation, levels) { Size = sheet.Values(sensor)[first] };
    }

    private static List<int> Outside(float[] values, Bounds range)
    {
        List<int> levels = [];
        for (var level = 0; level < values.Length; level++)
        {
            if (range.Excludes(values[level]))
            {
                levels.Add(level);
            }
        }

        return levels;
    }
}
