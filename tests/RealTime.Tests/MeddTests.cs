using System.IO.Compression;
using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.RealTime.Medd;
using ArgoQc.TestSupport;
using CsCheck;

namespace ArgoQc.RealTime.Tests;

public sealed class MeddTests
{
    [Fact]
    public void It_marks_exactly_the_spikes_of_its_31_official_profiles()
    {
        var profiles = ReadVectors().GroupBy(row => (row.Platform, row.Cycle)).ToList();

        Assert.Equal(31, profiles.Count);
        Assert.All(profiles, rows =>
        {
            var column = new WaterColumn(Casts.With(
                [.. rows.Select(row => row.Pres)], [.. rows.Select(row => row.Temp)], [.. rows.Select(row => row.Psal)]));

            var failures = MeddTest.Run(new FlagSheet(column, (rows.First().Latitude, 0))).Failures;

            string Marked(Quantity quantity) => string.Join(' ', failures.Where(failure => failure.Quantity == quantity)
                .SelectMany(failure => failure.Levels ?? []).Select(level => column.Levels[level]).Order());
            string Expected(Func<Row, bool> isSpike) =>
                string.Join(' ', rows.Index().Where(row => isSpike(row.Item)).Select(row => row.Index));
            Assert.Equal(
                (rows.Key, Expected(row => row.IsTempSpike), Expected(row => row.IsPsalSpike)),
                (rows.Key, Marked(Quantity.Temp), Marked(Quantity.Psal)));
        });
    }

    [Fact]
    public void The_corridor_holds_what_trying_every_segment_finds()
    {
        var random = new Random(1);
        var limits = MeddLimits.Psal;
        var reachedFromAside = 0;
        for (var count = 6; count < 120; count++)
        {
            float[] pres = [.. Enumerable.Range(0, count).Select(_ => (float)random.Next(400)).Order()];
            var median = Array.ConvertAll(pres, value => 35 + (0.4f * MathF.Sin(value / 30)));
            var corridor = new Corridor(pres, median, limits);
            for (var level = 0; level < count; level++)
            {
                var excess = random.NextSingle() - 0.5f;
                var value = median[level] + excess;
                double radius = limits.Distance(pres[level]);
                (double X, double Y) Point(int i) => (Math.Sign(excess) * (median[i] - value), (pres[i] - pres[level]) / 700.0);
                bool Reaches(int from, int to) =>
                    Math.Abs(Point(from).Y) <= radius && Corridor.ReachesOrigin(Point(from), Point(to), radius);

                var isNear = Math.Abs(value - median[level]) <= radius;
                var isReached = Enumerable.Range(0, count - 1).Any(top => top >= level ? Reaches(top, top + 1) : Reaches(top + 1, top));

                Assert.Equal(isNear || isReached, corridor.Contains(level, value));
                reachedFromAside += isReached && !isNear ? 1 : 0;
            }
        }

        Assert.InRange(reachedFromAside, 1000, 6000);
    }

    [Fact]
    public void It_finds_a_run_of_spikes_that_test_9_misses()
    {
        var cast = Casts.Smooth(1);
        Array.Fill(cast.Psal, cast.Psal[30] - 0.6f, startIndex: 30, count: 2);

        var flags = Casts.Run(RealTimeTest.Medd, cast).Flags;

        Assert.Equal(new string('1', 30) + "44" + new string('1', 18), Casts.Text(flags.Psal));
        Assert.Equal(Flag.Good, flags.Temp.Max());
        Assert.False(Casts.Run(RealTimeTest.Spike, cast).FlagsAnyValue);
    }

    [Fact]
    public void It_spares_an_intrusion_of_equal_density_unless_salinity_is_missing()
    {
        var cast = Casts.Smooth(1);
        cast.Temp[40] += 2;
        cast.Psal[40] += 0.3f;

        Assert.False(Casts.Run(RealTimeTest.Medd, cast).FlagsAnyValue);
        var withoutSalinity = Casts.Run(RealTimeTest.Medd, Casts.With(cast.Pres, cast.Temp));
        Assert.Equal(new string('1', 40) + "4" + new string('1', 9), Casts.Text(withoutSalinity.Flags.Temp));
    }

    [Fact]
    public void The_window_gives_the_median_of_a_plain_sort_wherever_it_moves() =>
        Gen.Select(Gen.Int[0, 12].Select(value => (float)value).Array[20], Gen.Select(Gen.Int[0, 19], Gen.Int[0, 19]).Array[50]).Sample(
            (values, moves) =>
            {
                var window = new SortedWindow(values);
                foreach (var (one, other) in moves)
                {
                    var first = Math.Min(one, other);
                    var end = Math.Max(one, other) + 1;
                    float[] odd = int.IsOddInteger(end - first) ? values[first..end] : [values[first], .. values[first..end]];
                    Assert.Equal(odd.Order().ElementAt(odd.Length / 2), window.Median(first, end));
                }
            },
            seed: "0000000000a1",
            threads: 1);

    private static IEnumerable<Row> ReadVectors()
    {
        static float Number(string cell) => cell.Length == 0 ? float.NaN : float.Parse(cell);
        using var file = File.OpenRead(Checkout.Shared("argo/cases/medd_test_vectors.csv.gz"));
        using var text = new StreamReader(new GZipStream(file, CompressionMode.Decompress));
        Assert.Equal(
            "platform_number,cycle_number,latitude,pres,temp,psal,density,expected_temp_spike,expected_psal_spike", text.ReadLine());
        while (text.ReadLine()?.Split(',') is [var wmo, var cycle, var north, var pres, var temp, var psal, _, var inTemp, var inPsal])
        {
            yield return new Row(wmo, cycle, Number(north), Number(pres), Number(temp), Number(psal), inTemp == "1", inPsal == "1");
        }
    }

    private sealed record Row(
        string Platform, string Cycle, float Latitude, float Pres, float Temp, float Psal, bool IsTempSpike, bool IsPsalSpike);
}
