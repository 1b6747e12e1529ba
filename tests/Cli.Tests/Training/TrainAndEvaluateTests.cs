using System.Text.Json;
using ArgoQc.Learning.Trees;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests.Training;

public sealed class TrainAndEvaluateTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_trained_model_is_certified_used_by_check_and_known_to_evaluate()
    {
        var floats = SaveFleet();
        var file = _folder["mine.argoqc"];

        var trained = Json(await Tool.RunAsync("train", floats, "--order", "3", "--alpha", "1e-3", "--out", file, "--format", "json"));
        var check = await Tool.RunAsync("check", floats, "--model", file, "--format", "csv");
        var evaluation = await Tool.RunAsync("evaluate", floats, "--model", file, "--format", "json");

        Assert.Equal(("paper", 120), (trained.GetProperty("method").GetString(), trained.GetProperty("profiles").GetInt32()));
        Assert.InRange(trained.GetProperty("duality_gap").GetDouble(), 0, 1e-6 * trained.GetProperty("objective").GetDouble());
        Assert.InRange(trained.GetProperty("nonzero").GetInt32(), 1, 151);
        Assert.Contains($",{trained.GetProperty("model").GetString()},", check.Lines[1]);
        Assert.Contains("was trained on 6 of these 6 floats", evaluation.Errors);
        Assert.Equal(
            check.Lines.Count(line => line.Contains(",bad,", StringComparison.Ordinal)),
            Headline(evaluation, "true_positives") + Headline(evaluation, "false_positives"));
        Assert.Equal(["floats", "mine.argoqc"], Directory.GetFileSystemEntries(_folder.Path).Select(Path.GetFileName).Order());
    }

    [Fact]
    public async Task The_default_model_is_shown_beside_the_real_time_tests_with_its_levels()
    {
        var result = await Tool.RunAsync("evaluate", SaveFleet());

        Assert.Contains("real-time tests", result.Succeeded());
        Assert.All(
            ["eligible ascending", "centre ZZ", "grossly bad", "PSAL levels"], group => Assert.Contains($"\n{group} ", result.Output));
        Assert.DoesNotContain("was trained on", result.Errors);
    }

    [Theory]
    [InlineData(120, "--cross-validate")]
    [InlineData(72, "--random-split=0.4")]
    public async Task Validation_scores_the_held_out_profiles(int count, string split) =>
        Assert.Equal(
            count, Headline(await Tool.RunAsync("evaluate", SaveFleet(), split, "--order", "2", "--format", "json"), "count"));

    [Fact]
    public async Task The_folds_of_a_cross_validation_add_up_to_the_headline()
    {
        var result = await Tool.RunAsync("evaluate", SaveFleet(), "--cross-validate", "--order", "2", "--format", "json");

        var folds = Json(result).GetProperty("groups").EnumerateArray()
            .Where(group => $"{group.GetProperty("group")}".StartsWith("fold ", StringComparison.Ordinal)).ToList();
        Assert.Equal(5, folds.Count);
        Assert.Equal(Headline(result, "count"), folds.Sum(fold => fold.GetProperty("count").GetInt32()));
    }

    [Fact]
    public async Task The_ablation_has_a_row_for_each_variant_and_starts_from_the_cross_validated_model()
    {
        Prerequisite.Require(Boosting.ValidationError() is null, "needs LightGBM");
        var floats = SaveFleet();

        var rows = Json(await Tool.RunAsync("evaluate", floats, "--ablate", "--format", "json")).EnumerateArray().ToList();
        var whole = Json(await Tool.RunAsync("evaluate", floats, "--cross-validate", "--format", "json")).GetProperty("groups")[0];

        Assert.Equal(Evaluation.Variant.All.Select(variant => variant.Name), rows.Select(row => $"{row.GetProperty("variant")}"));
        Assert.Equal(
            ["variant", "auc", "caught_at_1_percent", "caught_at_5_percent", "auc_not_incois", "auc_grossly_bad"],
            rows[0].EnumerateObject().Select(column => column.Name).SkipLast(2));
        Assert.Equal(whole.GetProperty("auc").GetDouble(), rows[0].GetProperty("auc").GetDouble(), tolerance: 0.02);
    }

    [Theory]
    [InlineData("train", "20 or more")]
    [InlineData("evaluate", "no delayed-mode profiles")]
    public async Task Profiles_without_labels_get_a_clear_message(string command, string message)
    {
        var result =
            await Tool.RunAsync(command, SaveFleet(delayedMode: false), command == "train" ? "--method=paper" : "--model=paper");

        Assert.Equal((1, ""), (result.Status, result.Output));
        Assert.Contains(message, result.Errors);
    }

    [Theory]
    [InlineData("alpha must be", "train", "--alpha=0")]
    [InlineData("from 1 to 6", "train", "--order=7")]
    [InlineData("paper, combined or signature", "train", "--method=forest")]
    [InlineData("folder does not exist", "train", "--out=no/such/model.argoqc")]
    [InlineData("need --cross-validate", "evaluate", "--method=paper")]
    [InlineData("between 0 and 1", "evaluate", "--random-split=40")]
    [InlineData("between 0 and 1", "evaluate", "--false-alarm-rate=5")]
    [InlineData("neither a model file", "evaluate", "--model=absent.argoqc")]
    public async Task Wrong_usage_is_refused_before_any_file_is_read(string message, string command, string option)
    {
        var result = await Tool.RunAsync(command, _folder["absent.nc"], option);

        Assert.Equal(2, result.Status);
        Assert.Contains(message, result.Errors);
        Assert.DoesNotContain("absent.nc", result.Errors);
    }

    private static JsonElement Json(ToolResult result) => JsonElement.Parse(result.Succeeded());

    private static int Headline(ToolResult result, string figure) => Json(result).GetProperty("groups")[0].GetProperty(figure).GetInt32();

    private string SaveFleet(bool delayedMode = true) =>
        _folder.SaveFloats(FleetSimulator.Simulate(new FleetPlan { Floats = 6, Cycles = 20, FaultShare = 0.3, DelayedMode = delayedMode }));
}
