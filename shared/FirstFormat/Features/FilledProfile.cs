using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.RealTime;

namespace ArgoQc.FirstFormat.Features;

/// <summary>
/// What features see of a profile: the levels with a pressure and another value, from shallow to deep. A gap in one parameter
/// repeats the value before, as in the paper's path. A parameter that was never measured is all NaN.
/// </summary>
internal sealed class FilledProfile
{
    // Files round positions and times differently, so features see them coarsely. The edges of a step lie where rounding to
    // three decimals cannot cross them.
    private const double PositionStep = 0.25;
    private const double HalfDigit = 0.0005;

    public FilledProfile(Profile profile)
    {
        var column = new WaterColumn(profile);
        Column = column;
        var usable = new int[column.Count];
        var count = 0;
        var gaps = 0;
        for (var i = 0; i < column.Count; i++)
        {
            var missing = (float.IsNaN(column.Temp[i]) ? 1 : 0) + (float.IsNaN(column.Psal[i]) ? 1 : 0);
            if (!float.IsNaN(column.Pres[i]) && missing < 2)
            {
                usable[count] = i;
                count++;
                gaps += missing;
            }
        }

        var isWhole = count == column.Count && gaps == 0;
        float[] Pick(float[] values) => isWhole ? values : FillGaps(values, usable.AsSpan(0, count));
        Pres = Pick(column.Pres);
        Temp = Pick(column.Temp);
        Psal = Pick(column.Psal);
        Gaps = gaps;
        Levels = isWhole ? column.Levels : Array.ConvertAll(usable[..count], i => column.Levels[i]);
        Position = StationTests.Position(profile) is var (north, east) ? (Snap(north), Snap(east)) : null;
        Day = StationTests.Date(profile.Time) == false ? (profile.Time.GetValueOrDefault() - DateTime.UnixEpoch).Days : float.NaN;
    }

    public WaterColumn Column { get; }

    public ProfileKey Key => Column.Profile.Key;

    /// <summary>Each level's place in the profile.</summary>
    public int[] Levels { get; }

    public int Count => Levels.Length;

    /// <summary>How many values were missing.</summary>
    public int Gaps { get; }

    public float[] Pres { get; }

    public float[] Temp { get; }

    public float[] Psal { get; }

    public (double Latitude, double Longitude)? Position { get; }

    /// <summary>Whole days since 1970, or NaN.</summary>
    public float Day { get; }

    /// <summary>How much denser each level is than the one before; one fewer than the levels.</summary>
    public float[] DensitySteps => field ??= WaterColumn.DensitySteps(
        Pres, Psal == Column.Psal ? Column.ConservativeTemp : Teos10.ConservativeTemperature(Psal, Temp, Pres), Psal);

    private static double Snap(double degrees) => (Math.Floor((degrees + HalfDigit) / PositionStep) + 0.5) * PositionStep;

    private static float[] FillGaps(float[] values, ReadOnlySpan<int> usable)
    {
        var filled = new float[usable.Length];
        var carried = float.NaN;
        for (var i = 0; i < usable.Length; i++)
        {
            if (!float.IsNaN(values[usable[i]]))
            {
                carried = values[usable[i]];
            }

            filled[i] = carried;
        }

        // A gap at the top has no value before it, so it takes the first one.
        var first = Array.FindIndex(filled, value => !float.IsNaN(value));
        if (first > 0)
        {
            filled.AsSpan(0, first).Fill(filled[first]);
        }

        return filled;
    }
}
