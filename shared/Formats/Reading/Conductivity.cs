using ArgoQc.Argo.Seawater;
using ArgoQc.Formats.Reading.Tables;
using ArgoQc.Formats.Reading.Vocabulary;

namespace ArgoQc.Formats.Reading;

/// <summary>Works out salinity for the files that give conductivity in its place.</summary>
internal static class Conductivity
{
    // Only in mS/cm does seawater read between these. Values in S/m cannot be told from brackish water's in mS/cm.
    private const float LeastUnstated = 10;
    private const float MostUnstated = 100;

    /// <summary>A file's own salinity comes first, unless an option names the conductivity or speaks of the salinity.</summary>
    public static bool IsWanted(bool hasSalinity, ReadOptions options)
    {
        if (Role.Cndc.In(options.Columns) is { } named)
        {
            return !named.Equals("none", StringComparison.OrdinalIgnoreCase);
        }

        return !hasSalinity && Role.Psal.In(options.Columns) is null;
    }

    /// <summary>The values in mS/cm; null if their unit is in doubt. Either way a warning says what became of the salinity.</summary>
    /// <param name="unit">As the file or an option states it; empty if neither does.</param>
    public static float[]? InMillisiemens(float[] values, string name, string unit, List<string> warnings)
    {
        if (unit.Length == 0)
        {
            var largest = values.Where(float.IsFinite).DefaultIfEmpty().Max();
            if (largest is <= LeastUnstated or >= MostUnstated)
            {
                warnings.Add($"has no salinity, and {Row.Quote(name)} has no unit; give it with --unit cndc=S/m, mS/cm or uS/cm");
                return null;
            }

            unit = "mS/cm";
        }

        if (Unit.Find(Role.Cndc, unit) is not { } known)
        {
            warnings.Add($"has no salinity, and {Unit.Unknown(Role.Cndc, name, unit)}");
            return null;
        }

        warnings.Add($"its salinity is worked out from {Row.Quote(name)}, in {unit}, by PSS-78");
        return Array.ConvertAll(values, value => known.Convert(value));
    }

    public static float[] Salinity(float[] cndc, float[] temp, float[] pres) =>
        [.. cndc.Select((value, level) => Unit.Argo.Convert(Pss78.FromConductivity(value, temp[level], pres[level])))];
}
