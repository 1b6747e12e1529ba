using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Models;
using ArgoQc.Models.Files;
using ArgoQc.Models.Training;
using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.TestServers;
using ArgoQc.TestSupport;
using ArgoQc.Trainer;

namespace ArgoQc.Pipeline.Tests;

public sealed class LearningLoopTests
{
    private const string FormatOneModel = "tests/Models.Tests/Released/combined-format-1.argoqc";

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void Floats_that_the_model_in_use_has_seen_are_never_held_out()
    {
        List<string> floats = [.. Enumerable.Range(1, 100).Select(number => $"{number}")];
        var seen = floats.Take(70).ToHashSet();

        var (training, heldOut) = Holdout.Split(floats, seen);

        Assert.Equal(20, heldOut.Count);
        Assert.Empty(heldOut.Intersect(seen));
        Assert.Equal(floats.Order(), training.Concat(heldOut).Order());
        Assert.Equal(heldOut, Holdout.Split(floats, training.ToHashSet()).HeldOut);
    }

    [Fact]
    public async Task Only_a_better_model_is_published_and_the_reason_is_recorded()
    {
        await using var site = new Site();
        var blind = await ReplayWithBlindModelAsync(site);

        var better = await site.RunAsync("train", "--method", "paper", "--order", "3", "--alpha", "1e-3");
        var published = await site.Store.Models.InUseAsync(Token);
        var worse = await site.RunAsync("train", "--method", "paper", "--order", "1", "--alpha", "100");

        Assert.Matches($"is published: AUC .* against 0.5000 for {blind}", better.Errors);
        Assert.NotEqual(blind, published);
        Assert.Matches($"not published: AUC 0.5000 against .* for {published}", worse.Errors);
        Assert.Equal(published, await site.Store.Models.InUseAsync(Token));
        Assert.Contains("not published: AUC", (await site.RunAsync("models")).Succeeded());
    }

    [Theory]
    [InlineData("rtqc", false)]
    [InlineData(FormatOneModel, false)]
    [InlineData("combined", true)]
    public async Task The_successor_of_any_model_learns_and_is_compared_on_the_fault_label(string model, bool conventions)
    {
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
        Assert.Equal((Methods.Combined, 2, conventions),
            (successor.Method, successor.Content.FormatVersion, successor.Content.FlagsConventions));
        Assert.Equal(isTrainedOn[true].Count(IsFaulty), successor.Card.TrainedOn.BadProfiles);

        // A corrected offset has no flag 4, so on both sides the two labels differ.
        Assert.All(isTrainedOn, side => Assert.Contains(side, report => IsFaulty(report) && !HasFlagFour(report)));
        var newAuc = Auc(successor, isTrainedOn[false]);
        var oldAuc = Auc(current, isTrainedOn[false]);
        Assert.Contains($"AUC {newAuc:F4} against {oldAuc:F4} for {current.Id}", outcome?.Explanation);
        Assert.Equal(newAuc > oldAuc ? successor.Id : current.Id, await site.Store.Models.InUseAsync(Token));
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

    /// <summary>The share of pairs in which the faulty profile scores below the sound one. A tie counts half.</summary>
    private static double Auc(QcModel model, IEnumerable<ProfileReport> reports)
    {
        var scores = reports.GroupBy(report => report.Key.Platform)
            .SelectMany(ofFloat => ofFloat.Zip(model.Decide([.. ofFloat.Select(report => report.Profile)])))
            .ToLookup(pair => IsFaulty(pair.First), pair => pair.Second.Score ?? double.NaN);
        return scores[true].SelectMany(_ => scores[false], (faulty, sound) => (Math.Sign(sound - faulty) + 1) / 2.0).Average();
    }

    /// <summary>Fills the store with labels, under a model whose penalty has left it no weights. Returns that model's id.</summary>
    private static async Task<string> ReplayWithBlindModelAsync(Site site)
    {
        var blind = ModelTrainer.Train(
            new TrainingRecipe("paper", Alpha: 100, Order: 1), Fleet.Simulate(5, 20, seed: 2, labelled: true), null, Token).Model;
        await File.WriteAllBytesAsync(site.Folder["blind.argoqc"], ModelFile.Write(blind), Token);
        var folder = Fleet.WriteShuffled(site.Folder["in"], Fleet.Simulate(20, 20, labelled: true));
        (await site.RunAsync("replay", folder, "--model", site.Folder["blind.argoqc"])).Succeeded();
        return blind.Id;
    }
}
