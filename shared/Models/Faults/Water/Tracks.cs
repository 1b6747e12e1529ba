using System.Runtime.InteropServices;

namespace ArgoQc.Models.Faults.Water;

/// <summary>One station of a training float. Model files hold this layout.</summary>
/// <param name="Source">Tells the floats apart; it is no WMO number.</param>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct TrackPoint(int Source, Station Station);

/// <summary>The training floats that a profile may belong to.</summary>
/// <param name="Certain">Those that surfaced on its day, at its place.</param>
/// <param name="Possible">Those that passed close by at about its time, the certain ones included.</param>
public sealed record OwnSources(int[] Certain, int[] Possible);

/// <summary>
/// Where the training floats went. No float number may reach a score, so a float that was in training is known by its track, and then
/// never compared with its own cycles.
/// </summary>
public sealed class Tracks
{
    private readonly float[] _days;

    /// <param name="points">By rising day; those without one come first.</param>
    public Tracks(TrackPoint[] points)
    {
        Points = points;
        _days = new float[points.Length];
        for (var i = 0; i < points.Length; i++)
        {
            _days[i] = float.MaxNumber(points[i].Station.Day, 0);
        }
    }

    public TrackPoint[] Points { get; }

    public static Tracks Of(IEnumerable<TrackPoint> points) =>
        new([.. points.Where(point => point.Station.HasPosition).OrderBy(point => point.Station.Day)]);

    public OwnSources Find(Station station, Constants constants)
    {
        List<int> certain = [];
        List<int> possible = [];
        var reach = constants.OwnKilometres / Station.KilometresPerDegree;
        void Search(int from, int to)
        {
            var latitude = station.Latitude;
            foreach (ref readonly var point in Points.AsSpan(from..to))
            {
                if (Math.Abs(point.Station.Latitude - latitude) > reach
                    || point.Station.KilometresTo(station) > constants.OwnKilometres)
                {
                    continue;
                }

                possible.Add(point.Source);
                if (point.Station == station)
                {
                    certain.Add(point.Source);
                }
            }
        }

        if (float.IsNaN(station.Day))
        {
            Search(0, Points.Length);
        }
        else
        {
            Search(0, CountUpTo(0));
            Search(CountUpTo(station.Day - constants.OwnDays - 1), CountUpTo(station.Day + constants.OwnDays));
        }

        return new OwnSources([.. certain], [.. possible]);
    }

    private int CountUpTo(float day)
    {
        // No whole day equals this, so the search always gives the place between two.
        return ~Array.BinarySearch(_days, MathF.Floor(day) + 0.5f);
    }
}
