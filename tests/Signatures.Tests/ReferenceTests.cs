using System.IO.Compression;
using ArgoQc.Formats.Reading;
using ArgoQc.Models;
using ArgoQc.TestSupport;

namespace ArgoQc.Signatures.Tests;

/// <summary>A real profile, from its file to its terms, against what pySigLib 1.0.0 computed.</summary>
public class ReferenceTests
{
    [Fact]
    public void The_plain_kernel_matches_without_lead_lag() => AssertMatches("plain", Paths.Plain(Points(), 3, 6));

    [Fact]
    public void The_plain_kernel_matches_with_lead_lag() => AssertMatches("lead-lag", Paths.Plain(LeadLag.Path(Points(), 3), 6, 6));

    [Fact]
    public void The_general_kernel_matches_both()
    {
        AssertMatches("plain", Signature.Of(Points(), 3, 6));
        AssertMatches("lead-lag", Signature.Of(LeadLag.Path(Points(), 3), 6, 6));
    }

    [Theory]
    [InlineData(VectorWidth.Bits128)]
    [InlineData(VectorWidth.Bits256)]
    [InlineData(VectorWidth.Bits512)]
    public void The_tuned_kernel_matches(VectorWidth width)
    {
        var kernel = new LeadLagKernel(3, 6, width);
        var terms = new double[kernel.Shape.Length];

        kernel.Compute(Points(), terms);

        AssertMatches("lead-lag", Signature.FromTerms(kernel.Shape, terms));
    }

    private static double[] Points()
    {
        var path = Checkout.Shared("argo/gdac/dac/csiro/5900865/profiles/D5900865_001.nc");
        return ProfilePath.Of(ProfileReader.Read(path, File.ReadAllBytes(path)).Reports[0].Profile).Points;
    }

    private static void AssertMatches(string kind, Signature actual)
    {
        using var file = File.OpenRead(Checkout.Shared($"reference/D5900865_001.{kind}.csv.gz"));
        using var reader = new StreamReader(new GZipStream(file, CompressionMode.Decompress));
        var rows = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(line => line.Split(',')).ToArray();

        Assert.Equal(rows.Select(row => row[0]),
            Enumerable.Range(0, actual.Shape.Length).Select(index => actual.Shape.WordAt(index).ToString("PSTpst")));
        Paths.AssertClose(actual.Shape, [.. rows.Select(row => double.Parse(row[1]))], actual.Terms);
    }
}
