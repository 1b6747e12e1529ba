using System.Text;
using ArgoQc.Models.Faults;
using ArgoQc.Models.Files;
using static ArgoQc.Models.Tests.Faults.Bundled;

namespace ArgoQc.Models.Tests.Faults;

/// <summary>The body of the default model's file. Each altered one is given a true hash, so that only its content can be refused.</summary>
public sealed class ModelBodyTests
{
    private const string Constant = nameof(Constants.NeighbourScale);

    private static readonly byte[] Written = Write();

    [Fact]
    public void What_was_read_is_written_as_a_model_that_decides_the_same()
    {
        var copy = Read(Body());

        Assert.Equal(3, Model.Content.FormatVersion);
        Assert.Equal(Model.Parts.Extractor.Constants, copy.Parts.Extractor.Constants);
        Assert.Equal(Decide(Model), Decide(copy));
    }

    [Fact]
    public void The_file_holds_every_constant() =>
        Assert.All(typeof(Constants).GetProperties(), property => Assert.True(EndOf(Written, property.Name) > 0));

    [Fact]
    public void A_constant_in_the_file_decides_the_scores()
    {
        var changed = Read(WithConstant(7));

        Assert.Equal(7, changed.Parts.Extractor.Constants.NeighbourScale);
        Assert.NotEqual(Model.Decide(Fleet.SoundFloat())[^1].Score, changed.Decide(Fleet.SoundFloat())[^1].Score);
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(-1)]
    public void An_impossible_constant_is_refused_by_name(float value) =>
        Assert.Matches($"damaged.*{Constant}", Refusal(WithConstant(value)));

    [Fact]
    public void The_file_names_the_signature_and_no_novelty()
    {
        var text = Encoding.ASCII.GetString(Written);

        Assert.Contains(" mean_signature.S ", text);
        Assert.DoesNotContain("novelty", text);
    }

    [Theory]
    [InlineData(Constant)]
    [InlineData("woa18")]
    [InlineData(nameof(ScoringRules.JudgeByKind))]
    public void An_unknown_constant_atlas_or_rule_asks_for_a_newer_release(string name)
    {
        var body = Body();
        body[body.AsSpan().IndexOf(Encoding.ASCII.GetBytes(name)) + name.Length - 1] = (byte)'X';

        var message = Refusal(body);

        Assert.Contains("newer Argo QC", message);
        Assert.Contains($"{name[..^1]}X", message);
    }

    [Fact]
    public void A_body_that_is_cut_off_is_damaged()
    {
        var body = Body();

        Assert.All([0, 100, 5000, body.Length / 10, body.Length - 1], length => Assert.Contains("damaged", Refusal(body[..length])));
    }

    private static IEnumerable<string> Decide(QcModel model) => model.Decide(Fleet.SoundFloat()).Select(decision => Fleet.Show(decision));

    private static byte[] Body() => [.. Written];

    private static byte[] Write()
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        Model.Parts.Write(writer);
        return stream.ToArray();
    }

    private static byte[] WithConstant(float value)
    {
        var body = Body();
        BitConverter.GetBytes(value).CopyTo(body, EndOf(body, Constant));
        return body;
    }

    /// <summary>The place after a name, which stands behind its length; 0 if it is absent.</summary>
    private static int EndOf(byte[] body, string name)
    {
        byte[] written = [(byte)name.Length, .. Encoding.ASCII.GetBytes(name)];
        var start = body.AsSpan().IndexOf(written);
        return start < 0 ? 0 : start + written.Length;
    }

    private static FaultModel Read(byte[] body) =>
        Assert.IsType<FaultModel>(ModelFile.Read(ModelContent.Of(3, Model.Card, writer => writer.Write(body)).Pack()));

    private static string Refusal(byte[] body) => Assert.Throws<InvalidDataException>(() => Read(body)).Message;
}
