using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Learning.Trees;
using ArgoQc.Models;
using ArgoQc.Models.Files;
using ArgoQc.Models.Training;
using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.Simulation;
using ArgoQc.TestServers;
using ArgoQc.TestSupport;

namespace ArgoQc.Pipeline.Tests;

public sealed class LearningLoopTests
{
    private const string FormatOneModel = "tests/Models.Tests/Released/combined-format-1.argoqc";

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Only_a_better_model_is_published_and_the_reason_is_recorded()
    {
        await using var site = new Site();
        var blind = await ReplayWithBlindModelAsync(site, floats: 130);

        var better = await site.RunAsync("train", "--method", "paper", "--order", "3", "--alpha", "1e-3");
        var published = await site.Store.Models.InUseAsync(Token);
        var worse = await site.RunAsync("train", "--method", "paper", "--order", "1", "--alpha", "100");

        Assert.Matches($"is published: AUC .* against 0.5000 for {blind}", better.Errors);
        Assert.NotEqual(blind, published);
        Assert.Matches($"not published: AUC 0.5000 against .* for {published}.*no better than chance.*models promote", worse.Errors);
        Assert.Equal(published, await site.Store.Models.InUseAsync(Token));
        Assert.Contains("not published: AUC", (await site.RunAsync("models")).Succeeded());

        // Even a forced model leaves the next run its floats to compare on.
        (await site.RunAsync("train", "--order", "1", "--alpha", "100", "--force")).Succeeded();
        Assert.Contains("is published: AUC", (await site.RunAsync("train", "--order", "3", "--alpha", "1e-3")).Errors);
    }

    [Fact]
    public async Task An_accepted_suspect_is_not_learned_as_normal()
    {
        await using var site = new Site();
        await ReplayWithBlindModelAsync(site, floats: 5);
        var unlabelled = Fleet.Simulate(1, 2, seed: 3);
        (await site.RunAsync("replay", Fleet.WriteShuffled(site.Folder["more"], unlabelled))).Succeeded();
        async Task<int?> TrainAfterReviewAsync(ProfileReport report, Verdict verdict, Flag flag)
        {
            await site.Store.Reviews.AddAsync(report.Key, Guid.NewGuid(), _ => Reviewing.Of(report.Profile, verdict, flag), Token);
            (await site.RunAsync("train", "--force")).Succeeded();
            return (await site.Store.Training.LatestAsync(1, Token))[0].Outcome?.Profiles;
        }

        var afterSuspect = await TrainAfterReviewAsync(unlabelled[0], Verdict.Suspect, Flag.ProbablyBad);
        var afterGood = await TrainAfterReviewAsync(unlabelled[0], Verdict.Good, Flag.Good);

        Assert.Equal(afterSuspect + 1, afterGood);
    }

    [Theory]
    [InlineData("rtqc", false)]
    [InlineData(FormatOneModel, false)]
    [InlineData("combined", true)]
    public async Task The_successor_of_any_model_learns_the_fault_label(string model, bool conventions)
    {
        Prerequisite.Require(Boosting.ValidationError() is null, "needs LightGBM");
        await using var site = new Site();
        var reports = Fleet.Simulate(10, 24, labelled: true);
        var folder = Fleet.WriteShuffled(site.Folder["in"], reports);
        string[] choice = ["--model", model == FormatOneModel ? Path.Join(Checkout.Root, model) : model, $"--conventions={conventions}"];
        (await site.RunAsync(["replay", folder, .. choice])).Succeeded();
        var current = await site.Store.Models.LoadAsync(await site.Store.Models.InUseAsync(Token) ?? "", Token);

        (await site.RunAsync("train")).Succeeded();

        var outcome = Assert.Single(await site.Store.Training.LatestAsync(10, Token)).Outcome;
        var successor = await site.Store.Models.LoadAsync(outcome?.ModelId ?? "", Token);
        var isTrainedOn = reports.ToLookup(report => successor.Card.TrainedOn.Floats.Contains(report.Key.Platform));
        Assert.Equal((Methods.Combined, 3, conventions),
            (successor.Method, successor.Content.FormatVersion, successor.Content.FlagsConventions));

        // Test 13 fails every value of a stuck profile, which leaves the trees nothing to learn from.
        var unstuck = isTrainedOn[true].Where(report => report.Profile.Temp.Distinct().Count() > 1);
        Assert.Equal(unstuck.Count(IsFaulty), successor.Card.TrainedOn.BadProfiles);

        // A corrected offset has no flag 4, so the two labels differ.
        Assert.Contains(isTrainedOn[true], report => IsFaulty(report) && !HasFlagFour(report));
        Assert.Contains("not published: too few floats to compare on", outcome?.Explanation);
        Assert.Equal(current.Id, await site.Store.Models.InUseAsync(Token));
    }

    [Fact]
    public async Task The_trainer_publishes_signature_weights_that_the_pipeline_then_uses()
    {
        await using var site = new Site();
        await ReplayWithBlindModelAsync(site, floats: 10);

        (await site.RunAsync("train", "--method", "signature", "--force")).Succeeded();
        (await site.RunAsync("replay", "--rescore")).Succeeded();

        var model = await site.Store.Models.LoadAsync(await site.Store.Models.InUseAsync(Token) ?? "", Token);
        await File.WriteAllBytesAsync(site.Folder["published.argoqc"], ModelFile.Write(model), Token);
        Assert.Equal(TrainingRecipe.Of(Methods.Signature), model.Card.Recipe);
        Assert.Equal(await Fleet.CheckAsync(site.Folder["fleet.nc"], "--model", site.Folder["published.argoqc"]), await site.ExportAsync());
    }

    [Theory]
    [InlineData("--retrain-after", "300")]
    [InlineData("--retrain-every", "1s")]
    public async Task The_trainer_starts_a_run_by_itself_and_no_second_without_new_labels(string option, string value)
    {
        await using var site = new Site();
        await ReplayWithBlindModelAsync(site);

        var trainer = await site.StartWorkerAsync("trainer", option, value);
        await trainer.SaysAsync("Training finished");
        await Task.Delay(TimeSpan.FromSeconds(2), Token);

        Assert.NotNull(Assert.Single(await site.Store.Training.LatestAsync(10, Token)).Outcome?.ModelId);
    }

    [Fact]
    public async Task A_run_left_unfinished_is_taken_up_and_one_without_labels_says_so()
    {
        await using var site = new Site();
        var request = new TrainModel { RunId = Guid.NewGuid(), Method = "paper" };
        await site.Store.Training.RequestAsync(request, Token);

        await (await site.StartWorkerAsync("trainer")).SaysAsync("Training finished: no model was trained");

        Assert.False((await site.Store.Training.FindAsync(request.RunId, Token))?.Outcome?.Published);
    }

    private static bool HasFlagFour(ProfileReport report) =>
        report.Labels is { } flags && flags.Pres.Concat(flags.Temp).Concat(flags.Psal).Contains(Flag.Bad);

    /// <summary>The simulator rejects no level by convention, and corrects only large offsets.</summary>
    private static bool IsFaulty(ProfileReport report) => HasFlagFour(report) || Math.Abs(report.PsalCorrection ?? 0) > 0.02;

    /// <summary>Fills the store with labels, under a model whose penalty has left it no weights. Returns that model's id.</summary>
    private static async Task<string> ReplayWithBlindModelAsync(Site site, int floats = 20)
    {
        var blind = ModelTrainer.Train(
            new TrainingRecipe("paper", Alpha: 100, Order: 1), Fleet.Simulate(5, 20, seed: 2, labelled: true), null, Token).Model;
        await File.WriteAllBytesAsync(site.Folder["blind.argoqc"], ModelFile.Write(blind), Token);
        await File.WriteAllBytesAsync(site.Folder["fleet.nc"], ArgoFileWriter.Write(Fleet.Simulate(floats, 20, labelled: true)), Token);
        (await site.RunAsync("replay", site.Folder["fleet.nc"], "--model", site.Folder["blind.argoqc"])).Succeeded();
        return blind.Id;
    }
}
