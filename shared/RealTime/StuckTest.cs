using ArgoQc.Argo.Profiles;

namespace ArgoQc.RealTime;

/// <summary>Test 13, stuck value, after Coriolis' RTQC 6.5: if all values of a parameter are equal, all are bad.</summary>
internal static class StuckTest
{
    private const int LeastLevels = 2;

    // Mixed water gives equal values to so few levels, or to a layer this thin, in dbar.
    private const int MostLevelsByChance = 3;
    private const float MixedDbar = 20;

    public static Outcome Run(FlagSheet sheet)
    {
        if (sheet.Profile.IsUnpumped)
        {
            return Outcome.NotRun;
        }

        return Outcome.Of(
            Stuck(sheet, Quantity.Pres, sheet.Pres, "pressure", " dbar"),
            Stuck(sheet, Quantity.Temp, sheet.Temp, Sensor.Temp.Name, Sensor.Temp.Unit),
            Stuck(sheet, Quantity.Psal, sheet.Psal, Sensor.Psal.Name, Sensor.Psal.Unit));
    }

    private static Failure? Stuck(FlagSheet sheet, Quantity quantity, float[] values, string name, string unit)
    {
        var first = float.NaN;
        foreach (var value in values)
        {
            if (float.IsNaN(first))
            {
                first = value;
            }
            else if (value < first || value > first)
            {
                return null;
            }
        }

        if (LevelTests.Present(values) is not { Length: >= LeastLevels } levels)
        {
            return null;
        }

        // Only a primary profile must leave the surface, so only there does one pressure throughout show a stuck sensor.
        var isThin = Math.Abs(sheet.Pres[levels[^1]] - sheet.Pres[levels[0]]) < MixedDbar;
        var mustDive = quantity == Quantity.Pres && sheet.Profile.Key is { IsPrimary: true, Direction: Direction.Ascending };
        return new Failure(quantity, Flag.Bad, $"{name} is {first:0.###}{unit} at {levels.Length} levels, and never changes", levels)
        {
            IsExplained = levels.Length <= MostLevelsByChance || (isThin && !mustDive),
        };
    }
}
