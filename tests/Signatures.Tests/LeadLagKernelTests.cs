using CsCheck;

namespace ArgoQc.Signatures.Tests;

public class LeadLagKernelTests
{
    private static readonly VectorWidth[] Widths = [VectorWidth.Bits128, VectorWidth.Bits256, VectorWidth.Bits512];

    [Theory]
    [InlineData(3, 6, 2)]
    [InlineData(3, 6, 30)]
    [InlineData(3, 5, 129)]
    [InlineData(3, 5, 130)]
    [InlineData(3, 4, 2049)]
    [InlineData(3, 4, 4100)]
    [InlineData(3, 7, 3)]
    [InlineData(1, 10, 20)]
    [InlineData(2, 6, 20)]
    [InlineData(4, 5, 5)]
    [InlineData(13, 3, 3)]
    public void Every_width_equals_the_plain_kernel(int channels, int order, int points) =>
        AssertEqualsPlain(Paths.Walk(points, channels), channels, order);

    [Fact]
    public void Any_path_and_shape_equals_the_plain_kernel() => Gen.Int[1, 3]
        .SelectMany(channels => Paths.Of(channels, 0, 12).Select(Gen.Const(channels), Gen.Int[0, 5]))
        .ForAll(sample => AssertEqualsPlain(sample.Item1, sample.Item2, sample.Item3));

    [Fact]
    public void A_result_does_not_depend_on_the_path_before()
    {
        var kernel = new LeadLagKernel(3, 5);
        var path = Paths.Walk(10, 3);
        var terms = new double[kernel.Shape.Length];

        kernel.Compute([.. Paths.Walk(300, 3), double.NaN, double.PositiveInfinity, 0], terms);
        kernel.Compute(path, terms);

        Assert.Equal(Signature.OfLeadLag(path, 3, 5).Terms, terms);
    }

    [Fact]
    public void It_allocates_nothing_once_it_has_seen_a_path_as_long()
    {
        var kernel = new LeadLagKernel(3, 6);
        var longer = Paths.Walk(200, 3);
        var shorter = Paths.Walk(150, 3);
        var terms = new double[kernel.Shape.Length];
        kernel.Compute(longer, terms);

        var before = GC.GetAllocatedBytesForCurrentThread();
        kernel.Compute(shorter, terms);
        kernel.Compute(longer, terms);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Lengths_that_do_not_fit_are_refused()
    {
        var kernel = new LeadLagKernel(3, 2);

        Assert.Throws<ArgumentException>(() => kernel.Compute(new double[6], new double[42]));
        Assert.Throws<ArgumentException>(() => kernel.Compute(new double[7], new double[43]));
    }

    private static void AssertEqualsPlain(double[] path, int channels, int order)
    {
        var expected = Paths.Plain(LeadLag.Path(path, channels), 2 * channels, order);
        foreach (var width in Widths)
        {
            // The guards show a write outside the terms, and the NaNs one that is missing.
            const int Guard = 32;
            var memory = Enumerable.Repeat(double.NaN, expected.Shape.Length + (2 * Guard)).ToArray();

            new LeadLagKernel(channels, order, width).Compute(path, memory.AsSpan(Guard..^Guard));

            Paths.AssertClose(expected.Shape, expected.Terms, memory.AsSpan(Guard..^Guard));
            Assert.All(memory[..Guard].Concat(memory[^Guard..]), value => Assert.Equal(double.NaN, value));
        }
    }
}
