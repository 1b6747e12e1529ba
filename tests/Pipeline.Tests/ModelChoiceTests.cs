using ArgoQc.Models;
using ArgoQc.Models.Files;
using ArgoQc.Pipeline.Tests.Rigs;

namespace ArgoQc.Pipeline.Tests;

public sealed class ModelChoiceTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Without_a_model_the_other_options_adjust_the_stored_one_and_a_restart_changes_nothing()
    {
        await using var site = new Site();
        var folder = Fleet.WriteShuffled(site.Folder["in"], Fleet.Simulate(1, 4));
        var file = site.Folder["own.argoqc"];
        var own = PaperInFormat2();
        await File.WriteAllBytesAsync(file, ModelFile.Write(own), Token);
        (await site.RunAsync("replay", folder, "--model", file)).Succeeded();

        (await site.RunAsync("replay", "--conventions")).Succeeded();
        Assert.DoesNotContain(own.Id, await site.ExportAsync());
        Assert.Equal(await Fleet.CheckAsync(folder, "--model", file, "--conventions"), await site.ExportAsync());

        string[] both = ["--conventions", "--false-alarm-rate", "2%"];
        (await site.RunAsync(["replay", .. both])).Succeeded();
        (await site.RunAsync(["replay", .. both])).Succeeded();
        Assert.Equal(await Fleet.CheckAsync([folder, "--model", file, .. both]), await site.ExportAsync());
        Assert.Equal(3, (await site.Store.Models.ListAsync(Token)).Count);
    }

    [Fact]
    public async Task The_real_time_tests_serve_as_the_stored_model_and_refuse_what_they_cannot_honour()
    {
        await using var site = new Site();
        var reports = Fleet.Simulate(2, 15);
        reports[5] = reports[5] with { Profile = reports[5].Profile with { Latitude = 95 } };
        var folder = Fleet.WriteShuffled(site.Folder["in"], reports);

        (await site.RunAsync("replay", folder, "--model", "rtqc", "--backlog", "8")).Succeeded();
        var refused = await site.RunAsync("replay", "--conventions");

        var exported = await site.ExportAsync();
        Assert.Equal(await Fleet.CheckAsync(folder, "--model", "rtqc"), exported);
        Assert.Equal(await Fleet.CheckAsync(folder, "--model", "rtqc", "--levels"), await site.ExportAsync("--levels"));
        Assert.Matches(@",bad,rtqc-.*\(test 3, .*,4,1,position,,,,,,$", exported.Split('\n')[6]);
        Assert.Equal(2, refused.Status);
        Assert.Contains("--conventions does not apply to rtqc-", Assert.Single(refused.Errors.Trim().Split('\n')));
    }

    /// <summary>A model that is not the default, in the format that has a place for conventions.</summary>
    private static QcModel PaperInFormat2()
    {
        var paper = ModelCatalog.Resolve(Methods.Paper);
        using var body = paper.Content.OpenBody();
        return Methods.Load(ModelContent.Of(2, paper.Card, writer => body.BaseStream.CopyTo(writer.BaseStream)));
    }
}
