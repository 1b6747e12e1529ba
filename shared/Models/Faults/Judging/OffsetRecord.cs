using ArgoQc.Learning.Measures;
using ArgoQc.Models.Faults.Water;

namespace ArgoQc.Models.Faults.Judging;

/// <summary>How a float's salinity has differed from the climatology over its life, in a fixed number of values.</summary>
public sealed record OffsetRecord
{
    private const int Kept = 12;
    private const float DaysPerCycle = 10;
    private const float FastDrift = 3;

    // An offset is scaled down by as much as its error exceeds this, so that poorly known seas raise no alarm.
    private const float GoodError = 0.012f;

    // One wild cycle must not carry the long mean.
    private const float LargestInMean = 0.1f;
    private const float LongMeanRate = 1 / 30f;

    public static OffsetRecord Empty { get; } = new();

    public int Count { get; init; }

    /// <summary>The latest offsets, oldest first.</summary>
    public float[] Recent { get; init; } = [];

    /// <summary>The float's first offsets, when its sensor was freshly calibrated.</summary>
    public float[] Early { get; init; } = [];

    public float LongMean { get; init; } = float.NaN;

    public OffsetFilter Slow { get; init; } = OffsetFilter.Start;

    public OffsetFilter Fast { get; init; } = OffsetFilter.Start;

    public Station Last { get; init; } = Station.Unknown;

    public static float Scaled(float offset, float error) => offset / Math.Max(1, error / GoodError);

    public float MedianOfLast(int count) => Robust.Median(Robust.Last(Recent, count));

    /// <param name="offset">NaN if it is unknown.</param>
    public OffsetRecord Add(float offset, float error, Station station, Constants constants)
    {
        if (float.IsNaN(offset))
        {
            return this;
        }

        var cycles = float.MaxNumber(1, (station.Day - Last.Day) / DaysPerCycle);
        var drift = cycles * constants.DriftPerCycle * constants.DriftPerCycle;
        var persistence = MathF.Exp(-float.MaxNumber(0, station.KilometresTo(Last)) / constants.ErrorKilometres);
        var scaled = Scaled(offset, error);
        var limited = Math.Clamp(scaled, -LargestInMean, LargestInMean);
        return new OffsetRecord
        {
            Count = Count + 1,
            Recent = [.. Robust.Last(Recent, Kept - 1), scaled],
            Early = Early.Length < Kept ? [.. Early, scaled] : Early,
            LongMean = Count == 0 ? limited : float.Lerp(LongMean, limited, Math.Max(LongMeanRate, 1f / (Count + 1))),
            Slow = Slow.Advance(drift, persistence).Measure(offset, error),
            Fast = Fast.Advance(FastDrift * FastDrift * drift, persistence).Measure(offset, error),
            Last = station,
        };
    }
}
