using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Formats.Reading;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Water;
using ArgoQc.Signatures;

namespace ArgoQc.Models.Tests.Faults;

/// <summary>Each tuned kernel against its plain definition.</summary>
public sealed class FastPathTests
{
    private readonly Random _random = new(1);

    [Fact]
    public void The_short_signature_is_the_plain_one()
    {
        var shape = new SignatureShape(3, order: 3);
        for (var count = 0; count < 40; count++)
        {
            double[] points = [.. Enumerable.Range(0, 3 * count).Select(_ => _random.NextDouble())];
            var plain = new double[shape.Length];
            var tuned = new double[shape.Length];

            PlainKernel.Compute(shape, points, plain);
            ShortSignature.Compute(points, tuned);

            Assert.All(plain.Zip(tuned), pair => Assert.Equal(pair.First, pair.Second, 1e-12));
        }
    }

    [Fact]
    public void Spikes_by_vectors_are_the_least_of_three_departures()
    {
        for (var count = 0; count < 70; count++)
        {
            var pres = Draw(count, level => level + (3 * _random.NextSingle()));
            var temp = Draw(count, _ => _random.Next(20) == 0 ? float.NaN : _random.Next(8));
            var column = new WaterColumn(new Profile { Key = default, Pres = pres, Temp = temp, Psal = temp });
            var series = new Series(column, column.Temp, resolution: 0);

            Assert.Equal(column.Temp.Where(float.IsFinite), series.Values);
            for (var i = 1; i < series.Count - 1; i++)
            {
                float[] departures = [series.Bend(i), series.OffLine(i, side: -1), series.OffLine(i, side: 1)];
                var isSpike = departures.All(size => size > 0) || departures.All(size => size < 0);
                Assert.Equal(isSpike ? departures.MinBy(Math.Abs) : 0, series.Spike(i));
                Assert.Equal(Math.Abs(series.Bend(i)), series.Roughness(i, i + 1), 1e-6);
            }
        }
    }

    [Fact]
    public void Isotherms_by_vectors_are_those_found_one_by_one()
    {
        StandardLevels Water()
        {
            var deepest = _random.Next(StandardLevels.Count);
            float Value(int k) => k > deepest || _random.Next(15) == 0 ? float.NaN : 30 - k + (3 * _random.NextSingle());

            return new StandardLevels(Draw(StandardLevels.Count, Value), Draw(StandardLevels.Count, Value));
        }

        var search = new IsothermSearch(dbarPerDegree: 1700);
        var psals = new float[StandardLevels.Count];
        for (var run = 0; run < 500; run++)
        {
            var reference = Water();
            var other = Water();

            search.PsalOnIsotherms(reference, other, psals);

            Assert.Equal(Draw(other.Deepest + 1, k => search.PsalOnIsotherm(reference, other.Temp[k], k)), psals[..(other.Deepest + 1)]);
        }
    }

    [Fact]
    public void The_search_finds_the_floats_that_sorting_all_samples_does()
    {
        var extractor = Bundled.Model.Parts.Extractor;
        var samples = extractor.Climatology.Samples;
        var constants = extractor.Constants;
        var search = new NeighbourSearch(samples, constants);
        static float Square(float value) => float.MaxNumber(0, value * value);

        foreach (var own in _random.GetItems(samples, 40))
        {
            var station = own.Station with { Latitude = own.Station.Latitude + _random.NextSingle() };
            var eastScale = Station.KilometresPerDegree * constants.ZonalWeight * float.CosPi(station.Latitude / 180);
            float Squared(WaterSample sample) =>
                Square(Station.KilometresPerDegree * (sample.Station.Latitude - station.Latitude))
                + Square(eastScale * Station.DegreesApart(sample.Station.Longitude, station.Longitude))
                + Square(constants.KilometresPerPsal * (sample.Mass.Psal - own.Mass.Psal))
                + Square(constants.KilometresPerDegree * (sample.Mass.Temp - own.Mass.Temp))
                + Square(constants.KilometresPerYear * (sample.Station.Day - station.Day) / Station.DaysPerYear)
                + Square(constants.KilometresPerLevel * Math.Max(0, own.Water.Deepest - sample.Water.Deepest));

            var expected = samples
                .Where(sample => sample.Source != own.Source && float.IsNaN(sample.Mass.Psal) == float.IsNaN(own.Mass.Psal))
                .Where(sample => Squared(sample) < Square(constants.NeighbourReach))
                .OrderBy(Squared)
                .DistinctBy(sample => sample.Source)
                .Take((int)constants.Neighbours);

            var found = search.Find(station, own.Mass, own.Water.Deepest, excluded: [own.Source]).ToArray();

            Assert.Equal(expected.Select(Squared), found.Select(neighbour => Squared(samples[neighbour.Sample])));
        }
    }

    [Fact]
    public void The_reviewers_correction_is_the_median_that_sorting_gives()
    {
        for (var count = 1; count < 200; count++)
        {
            var adjusted = Draw(count, _ => _random.Next(1 + (count % 30)) / 8f);
            var sorted = adjusted.Order().ToArray();

            var median = ReviewedSalinity.Correction(new float[count], adjusted, [.. Enumerable.Repeat(Flag.Good, count)]);

            Assert.Equal((sorted[(count - 1) / 2] + sorted[count / 2]) / 2, median);
        }
    }

    private static float[] Draw(int count, Func<int, float> value) => [.. Enumerable.Range(0, count).Select(value)];
}
