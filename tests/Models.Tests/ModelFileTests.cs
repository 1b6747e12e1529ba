using System.Text.Json;
using ArgoQc.Learning.Measures;
using ArgoQc.Models.Files;
using ArgoQc.TestSupport;
using CsCheck;

namespace ArgoQc.Models.Tests;

public sealed class ModelFileTests
{
    public static TheoryData<string> AllMethods => [.. Methods.Names];

    private static byte[] Paper => ModelFile.Write(ModelCatalog.Resolve(Methods.Paper));

    [Theory]
    [MemberData(nameof(AllMethods))]
    public void A_bundled_model_passes_every_check_and_reads_back_the_same(string method)
    {
        var bundled = ModelCatalog.Resolve(method);

        var copy = ModelFile.Read(ModelFile.Write(bundled));

        Assert.Equal((bundled.Id, method), (copy.Id, copy.Method));
        Assert.Equal(JsonSerializer.Serialize(bundled.Card), JsonSerializer.Serialize(copy.Card));
        Assert.Equal(bundled.Decide(Fleet.SoundFloat()).Select(one => Fleet.Show(one)),
            copy.Decide(Fleet.SoundFloat()).Select(one => Fleet.Show(one)));
    }

    [Fact]
    public void The_bundled_models_stay_under_10_MB() =>
        Assert.InRange(Methods.Names.Sum(method => ModelFile.Write(ModelCatalog.Resolve(method)).Length), 1, 10_000_000);

    [Fact]
    public void A_file_that_is_cut_off_or_altered_anywhere_is_refused_or_unharmed()
    {
        var file = Paper;
        var id = ModelCatalog.Resolve(Methods.Paper).Id;
        Gen.Select(Gen.OneOf(Gen.Int[0, 60], Gen.Int[0, file.Length - 1]), Gen.Int[0, 7]).Sample(
            (place, bit) =>
            {
                Assert.Throws<InvalidDataException>(() => ModelFile.Read(file[..place]));
                byte[] altered = [.. file];
                altered[place] ^= (byte)(1 << bit);

                // A few bits of the compressed stream do not reach the content.
                var error = Record.Exception(() => Assert.Equal(id, ModelFile.Read(altered).Id));
                Assert.True(error is null or InvalidDataException, error?.ToString());
            },
            seed: "0000000000a4",
            threads: 1);
    }

    [Fact]
    public void A_newer_format_or_method_asks_for_a_newer_release()
    {
        var newer = Paper;
        newer[6] = ModelContent.LatestFormat + 1;
        var card = ModelCatalog.Resolve(Methods.Paper).Card;
        var unknown = ModelContent.Of(1, card with { Recipe = card.Recipe with { Method = "neural" } }, _ => { }).Pack();

        Assert.All([newer, unknown],
            file => Assert.Contains("newer Argo QC", Assert.Throws<InvalidDataException>(() => ModelFile.Read(file)).Message));
    }

    [Theory]
    [MemberData(nameof(AllMethods))]
    public void A_body_of_nonsense_under_a_true_hash_is_refused(string method)
    {
        var real = ModelCatalog.Resolve(method).Content;
        var file = ModelContent.Of(real.FormatVersion, real.Card, body => body.Write(Enumerable.Repeat((byte)0x7F, 64).ToArray())).Pack();

        Assert.Throws<InvalidDataException>(() => ModelFile.Read(file));
    }

    [Fact]
    public void Format_2_keeps_its_version_its_body_and_the_choice_of_conventions()
    {
        var card = ModelCatalog.Resolve(Methods.Paper).Card;
        var plain = ModelContent.Of(2, card, body => body.Write(42));

        var derived = ModelContent.Unpack(plain.WithConventions().With(card with { Thresholds = new(0.1, 0.2) }).Pack());

        using var body = derived.OpenBody();
        Assert.False(ModelContent.Unpack(plain.Pack()).FlagsConventions);
        Assert.NotEqual(plain.Id, plain.WithConventions().Id);
        Assert.True(derived.FlagsConventions);
        Assert.Equal(2, derived.FormatVersion);
        Assert.Equal(new Thresholds(0.1, 0.2), derived.Thresholds);
        Assert.Equal(42, body.ReadInt32());
    }

    [Fact]
    public void A_model_of_format_1_keeps_its_id_and_flags_conventions_as_it_is()
    {
        var model = ModelCatalog.Resolve(Methods.Paper);

        Assert.Equal("paper-deb93ed3b04c", model.Content.With(model.Card).Id);
        Assert.Same(model, model.WithConventions());
    }

    [Fact]
    public void The_catalog_names_the_file_and_the_cause()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["notes.txt"], "hello");

        Assert.Equal(
            $"{folder["notes.txt"]}: not an Argo QC model file",
            Assert.Throws<InvalidDataException>(() => ModelCatalog.Resolve(folder["notes.txt"])).Message);
        Assert.Contains("paper, combined", Assert.Throws<InvalidDataException>(() => ModelCatalog.Resolve("papr")).Message);
    }

    [Fact]
    public void Another_false_alarm_rate_moves_only_the_thresholds_and_the_id()
    {
        var model = ModelCatalog.Resolve(Methods.Combined);
        var curve = Assert.IsType<Skill>(model.Card.Skill).Roc;
        var point = curve.Last(point => point.FalsePositiveRate <= 0.02);

        var strict = model.WithFalseAlarmRate(0.002);
        var promised = model.WithFalseAlarmRate(0.01);
        var measured = model.WithFalseAlarmRate(point.FalsePositiveRate);
        var loose = model.WithFalseAlarmRate(0.1);

        Assert.NotEqual(model.Id, strict.Id);
        Assert.InRange(strict.Card.Thresholds.Bad, 0, model.Card.Thresholds.Bad * 0.9);
        Assert.Equal(strict.Card.Thresholds.Bad, strict.Card.Thresholds.Suspect);
        Assert.InRange(model.Card.Thresholds.Bad, 0, promised.Card.Thresholds.Bad);
        Assert.Equal(point.Threshold, measured.Card.Thresholds.Bad, 1e-9);
        Assert.True(loose.Card.Thresholds.Bad > model.Card.Thresholds.Suspect);
        Assert.Equal(model.Decide(Fleet.SoundFloat()).Select(one => one.Score), loose.Decide(Fleet.SoundFloat()).Select(one => one.Score));
    }
}
