using CsCheck;

namespace ArgoQc.Signatures.Tests;

public class GeneralKernelTests
{
    [Theory]
    [InlineData(6, 6, 25)]
    [InlineData(6, 5, 26)]
    [InlineData(3, 7, 50)]
    [InlineData(1, 10, 30)]
    [InlineData(7, 4, 30)]
    [InlineData(13, 3, 60)]
    [InlineData(20, 2, 60)]
    public void Every_width_equals_the_plain_kernel(int channels, int order, int points) =>
        AssertEqualsPlain(Paths.Walk(points, channels), channels, order);

    [Fact]
    public void Any_path_and_shape_equals_the_plain_kernel() => Gen.Int[1, 7]
        .SelectMany(channels => Paths.Of(channels, 0, 30).Select(Gen.Const(channels), Gen.Int[0, 4]))
        .ForAll(sample => AssertEqualsPlain(sample.Item1, sample.Item2, sample.Item3));

    [Fact]
    public void It_allocates_nothing_and_keeps_nothing_of_the_path_before()
    {
        var kernel = new GeneralKernel(new SignatureShape(5, 4));
        var path = Paths.Walk(10, 5);
        var terms = new double[kernel.Shape.Length];
        kernel.Compute([.. Paths.Walk(70, 5), double.NaN, double.PositiveInfinity, 0, 0, 0], terms);

        var before = GC.GetAllocatedBytesForCurrentThread();
        kernel.Compute(path, terms);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(Signature.Of(path, 5, 4).Terms, terms);
    }

    private static void AssertEqualsPlain(double[] path, int channels, int order)
    {
        var expected = Paths.Plain(path, channels, order);
        foreach (var width in Enum.GetValues<VectorWidth>())
        {
            var terms = Enumerable.Repeat(double.NaN, expected.Shape.Length).ToArray();

            new GeneralKernel(expected.Shape, width).Compute(path, terms);

            Paths.AssertClose(expected.Shape, expected.Terms, terms, floor: 1e-3);
        }
    }
}
