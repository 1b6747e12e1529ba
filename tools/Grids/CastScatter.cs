using ArgoQc.Geography;

namespace ArgoQc.Grids;

/// <summary>How far the ship casts near a place lie from the atlas, at each of its depths.</summary>
internal sealed class CastScatter
{
    private const int NearestCasts = 80;
    private const int LeastCasts = 15;

    // In degrees. Water varies less to the east than to the north.
    private const int ReachNorth = 8;
    private const int ReachEast = 14;
    private const double EastWeight = 0.6;

    // The share of a normal distribution within one standard deviation. Wild casts do not move this quantile.
    private const double WithinOneSpread = 0.68;

    // A cast speaks for a depth if it has a level this near, in metres and as a share of the depth.
    private const double NearMetres = 30;
    private const double NearShare = 0.12;

    // Each cell's casts, and each cast's departure at every depth of the atlas.
    private readonly ILookup<int, Departure[]> _casts;
    private readonly Departure[] _global;

    public CastScatter(SourceFile file, Woa18Means means)
    {
        var count = file.Length("lat");
        var levels = file.Length("theta");
        var thetas = file.Values("theta", levels);
        var latitudes = file.Values("lat", count);
        var longitudes = Array.ConvertAll(file.Values("lon", count), longitude => Math.IEEERemainder(longitude, 360));
        var pres = file.Values("pres", count, levels);
        var psal = file.Values("psal", count, levels);
        var departures = new Departure[count][];
        Parallel.For(0, count, cast =>
        {
            var own = (cast * levels)..((cast + 1) * levels);
            departures[cast] = Compare(means.At(latitudes[cast], longitudes[cast]), thetas, pres[own], psal[own]);
        });
        _casts = Enumerable.Range(0, count)
            .ToLookup(cast => AtlasCell.Holding(latitudes[cast], longitudes[cast]).Index, cast => departures[cast]);
        _global = [.. Enumerable.Range(0, Atlas.Woa18.Depths.Length).Select(level => Scatter(Known(departures, level).ToList()))];
    }

    /// <summary>Where casts are too few, it is that of the whole ocean.</summary>
    public Departure[] Near(AtlasCell cell)
    {
        var eastScale = EastWeight * double.CosPi(cell.Latitude / 180);
        var nearestFirst = (
            from north in Enumerable.Sequence(-ReachNorth, ReachNorth, 1)
            from east in Enumerable.Sequence(-ReachEast, ReachEast, 1)
            where cell.Move(north, east).IsOnGlobe
            orderby double.Hypot(north, eastScale * east)
            select _casts[cell.Move(north, east).Index]).SelectMany(casts => casts).ToList();

        Departure At(int level)
        {
            var nearest = Known(nearestFirst, level).Take(NearestCasts).ToList();
            return nearest.Count < LeastCasts ? _global[level] : Scatter(nearest);
        }

        return [.. Enumerable.Range(0, _global.Length).Select(At)];
    }

    private static IEnumerable<Departure> Known(IEnumerable<Departure[]> casts, int level) =>
        casts.Select(cast => cast[level]).Where(departure => double.IsFinite(departure.Temp + departure.Psal));

    private static Departure Scatter(List<Departure> departures)
    {
        double Quantile(Func<Departure, double> value) =>
            departures.Select(one => Math.Abs(value(one))).Order().ElementAtOrDefault((int)(WithinOneSpread * departures.Count));

        return new Departure(Quantile(one => one.Temp), Quantile(one => one.Psal));
    }

    private static Departure[] Compare(MeanColumn atlas, double[] thetas, double[] pres, double[] psal)
    {
        int[] measured = [.. Enumerable.Range(0, thetas.Length).Where(level => double.IsFinite(pres[level] + psal[level]))];

        Departure At(float depth)
        {
            double Apart(int level) => Math.Abs((pres[level] / MeanColumn.DbarPerMetre) - depth);

            var nearest = measured.Length == 0 ? -1 : measured.MinBy(Apart);
            if (nearest < 0 || atlas.Levels < 2 || Apart(nearest) > NearMetres + (NearShare * depth))
            {
                return new Departure(double.NaN, double.NaN);
            }

            return atlas.DepartureOf(thetas[nearest], psal[nearest], pres[nearest] / MeanColumn.DbarPerMetre);
        }

        return Array.ConvertAll(Atlas.Woa18.Depths.ToArray(), At);
    }
}
