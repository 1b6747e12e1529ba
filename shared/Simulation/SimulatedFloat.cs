using ArgoQc.Argo.Profiles;

namespace ArgoQc.Simulation;

/// <summary>A sound float that drifts in one sea, through seasons, eddies and internal waves, and surfaces every ten days.</summary>
internal sealed class SimulatedFloat(string platform, Sea sea, Random random)
{
    // A common sampling table, dense where the water changes fastest.
    private static readonly int[] Table =
        [5, .. Every(10, 10, 200), .. Every(20, 220, 400), .. Every(25, 425, 600), .. Every(50, 650, 2000)];

    private readonly DateTime _launch = new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddSeconds(random.Next(365 * 86400));

    // Each wanders from cycle to cycle with unit variance.
    private double _north = Normal(random);
    private double _east = Normal(random);
    private double _eddy = Normal(random);
    private double _freshening = Normal(random);
    private int _cycle;

    public Profile Surface()
    {
        _cycle++;
        var time = _launch.AddDays(10 * _cycle).AddSeconds(random.Next(7200));
        _north = Wander(_north, memory: 0.97);
        _east = Wander(_east, memory: 0.97);
        _eddy = Wander(_eddy, memory: 0.8);
        _freshening = Wander(_freshening, memory: 0.8);
        var season = Math.Sin(2 * Math.PI * (time.DayOfYear - 45) / 365.25) * Math.Tanh(sea.Latitude / 10);
        var mixedLayer = 30 - (10 * season) + (10 * random.NextDouble());
        var waves = Enumerable.Range(1, 6)
            .Select(mode => (Mode: mode, Size: 7 * Normal(random) / mode, Phase: 2 * Math.PI * random.NextDouble())).ToArray();

        var pres = new float[Table.Length];
        var temp = new float[Table.Length];
        var psal = new float[Table.Length];
        for (var level = 0; level < Table.Length; level++)
        {
            pres[level] = (float)Math.Round(Table[level] - random.NextDouble(), 1);

            // Eddies and waves lift whole layers, which keeps the relation of temperature to salinity and a stable column.
            var depth = Math.Max(pres[level], mixedLayer);
            var lift = (12 * _eddy) + waves.Sum(wave => wave.Size * Math.Sin((wave.Mode * 0.15 * Math.Sqrt(depth)) + wave.Phase));
            var water = sea.At(depth + (lift * Math.Tanh(depth / 150)));
            var weather = Math.Exp(-depth / 60);
            temp[level] = (float)Math.Round(water.Temp + (1.5 * season * weather) + (0.002 * Normal(random)), 3);
            psal[level] = (float)Math.Round(water.Psal - (0.15 * _freshening * weather) + (0.0006 * Normal(random)), 3);
        }

        return new Profile
        {
            Key = new ProfileKey(platform, _cycle, Direction.Ascending, Number: 0),
            Time = time,
            Latitude = (int)(1000 * (sea.Latitude + _north)) / 1000.0,
            Longitude = (int)(1000 * (sea.Longitude + _east)) / 1000.0,
            Pres = pres,
            Temp = temp,
            Psal = psal,
        };
    }

    private static IEnumerable<int> Every(int step, int first, int last) => Enumerable.Sequence(first, last, step);

    private static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    /// <summary>The next value of a series of unit variance that keeps this share of its last.</summary>
    private double Wander(double value, double memory) => (memory * value) + (Math.Sqrt(1 - (memory * memory)) * Normal(random));
}
