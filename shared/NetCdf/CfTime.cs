using System.Globalization;

namespace ArgoQc.NetCdf;

/// <summary>A time axis of the CF conventions, such as <c>days since 1950-01-01 00:00:00 UTC</c>.</summary>
public sealed record CfTime(DateTime Epoch, double SecondsPerUnit)
{
    /// <summary>Argo's JULD.</summary>
    public static CfTime JulianDays { get; } = new(new DateTime(1950, 1, 1, 0, 0, 0, DateTimeKind.Utc), SecondsPerUnit: 86400);

    /// <summary>Null if the units are not those of a time axis.</summary>
    public static CfTime? Parse(string units)
    {
        if (units.StartsWith("days since 1950-01-01 00:00:00", StringComparison.Ordinal))
        {
            return JulianDays;
        }

        if (units.Split(" since ", 2, StringSplitOptions.TrimEntries) is not [var unit, var origin])
        {
            return null;
        }

        double? seconds = unit.ToLowerInvariant().TrimEnd('s') switch
        {
            "day" or "d" => 86400,
            "hour" or "hr" or "h" => 3600,
            "minute" or "min" => 60,
            "second" or "sec" or "" => 1,
            "millisecond" => 1e-3,
            "microsecond" => 1e-6,
            "nanosecond" => 1e-9,
            _ => null,
        };
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        return seconds is not null
            && DateTime.TryParse(origin.Replace("UTC", "", StringComparison.Ordinal), CultureInfo.InvariantCulture, Utc, out var epoch)
            ? new CfTime(epoch, seconds.Value)
            : null;
    }

    /// <summary>To the nearest second; null for NaN and for what no calendar holds.</summary>
    public DateTime? ToTime(double value)
    {
        var seconds = Math.Round((Epoch.Ticks / (double)TimeSpan.TicksPerSecond) + (value * SecondsPerUnit));
        return seconds >= 0 && seconds < DateTime.MaxValue.Ticks / TimeSpan.TicksPerSecond
            ? new DateTime((long)seconds * TimeSpan.TicksPerSecond, DateTimeKind.Utc)
            : null;
    }

    public double ToValue(DateTime time) => (time - Epoch).TotalSeconds / SecondsPerUnit;
}
