using CsCheck;

namespace ArgoQc.Signatures.Tests;

/// <summary>Random paths, and the comparison that all signature tests use.</summary>
internal static class Paths
{
    public const string Seed = "0000000000p7";

    public static Gen<double[]> Of(int channels, int fewest, int most) =>
        Gen.Int[fewest, most].SelectMany(points => Gen.Int[-1000, 1000].Select(value => value / 1000.0).Array[points * channels]);

    /// <summary>Checks a property on the same generated cases in every run.</summary>
    public static void ForAll<T>(this Gen<T> cases, Action<T> property, int count = 50)
    {
        var random = PCG.Parse(Seed);
        for (var i = 0; i < count; i++)
        {
            property(cases.Generate(random, null, out _));
        }
    }

    /// <summary>By the reference kernel.</summary>
    public static Signature Plain(double[] path, int channels, int order)
    {
        var shape = new SignatureShape(channels, order);
        var terms = new double[shape.Length];
        PlainKernel.Compute(shape, path, terms);
        return Signature.FromTerms(shape, terms);
    }

    public static double[] Walk(int points, int channels)
    {
        var random = new Random(points);
        var path = new double[points * channels];
        for (var i = channels; i < path.Length; i++)
        {
            path[i] = path[i - channels] + (((2 * random.NextDouble()) - 0.5) / points);
        }

        return path;
    }

    /// <summary>
    /// Each term agrees to 1e-10 of the largest term of its order, or of <paramref name="floor"/> where all terms cancel.
    /// </summary>
    public static void AssertClose(SignatureShape shape, ReadOnlySpan<double> expected, ReadOnlySpan<double> actual, double floor = 0)
    {
        Assert.Equal(shape.Length, actual.Length);
        for (var length = 0; length <= shape.Order; length++)
        {
            var start = shape.Start(length);
            var count = shape.Count(length);
            var tolerance = 1e-10 * Math.Max(floor, expected.Slice(start, count).ToArray().Max(Math.Abs));
            for (var i = start; i < start + count; i++)
            {
                if (!(Math.Abs(expected[i] - actual[i]) <= tolerance))
                {
                    Assert.Fail($"The term of {shape.WordAt(i)} is {actual[i]}, not {expected[i]}.");
                }
            }
        }
    }
}
