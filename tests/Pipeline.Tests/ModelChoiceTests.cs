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

    /// <summary>A model that is not the default, in the format that has a place for conventions.</summary>
    private static QcModel PaperInFormat2()
    {
        var paper = ModelCatalog.Resolve(Methods.Paper);
        using var body = paper.Content.OpenBody();
        return Methods.Load(ModelContent.Of(2, paper.Card, writer => body.BaseStream.CopyTo(writer.BaseStream)));
    }
}
