using System.Text.Json;
using System.Xml.Linq;
using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Trees;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests.Training;

/// <summary>The labels, groups, tables and columns of <c>evaluate</c>.</summary>
public sealed class EvaluateOptionTests : IDisposable
{
    private const string ReleasedColumns =
        "group,count,bad,unscored,auc,auc_low,auc_high,caught_at_1_percent,caught_at_1_percent_low,caught_at_1_percent_high,"
        + "caught_at_5_percent,caught_at_5_percent_low,caught_at_5_percent_high,"
        + "caught_at_tests_rate,caught_at_tests_rate_low,caught_at_tests_rate_high,tests_caught,tests_false_alarms,caught,false_alarms,"
        + "true_positives,false_positives,false_negatives,true_negatives";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task New_columns_and_keys_follow_those_of_the_first_release()
    {
        var floats = _folder.SaveFloats(ReviewedFleet.Simulate(floats: 2, cycles: 10));

        var csv = await Tool.RunAsync("evaluate", floats, "--format", "csv");
        var json = await EvaluateAsync(floats);

        Assert.Equal(
            $"{ReleasedColumns},caught_at_0_1_percent,caught_at_0_1_percent_low,caught_at_0_1_percent_high,alarm_caught,alarm_false_alarms",
            csv.Lines[0]);
        Assert.StartsWith("eligible ascending,20,", csv.Lines[1]);
        Assert.Equal(
            [
                "model", "split", "floats_trained_on", "groups", "label", "correction", "reliability", "planted", "alerts",
                "exclusion_list", "clean", "calibration",
            ],
            Keys(json));
        Assert.Equal(csv.Lines[0].Split(','), Keys(json.GetProperty("groups")[0]));
    }

    [Theory]
    [InlineData("fault", "--model=combined")]
    [InlineData("fault", "--model=rtqc")]
    [InlineData("paper", "--model=paper")]
    [InlineData("paper", "--model=combined", "--label=paper")]
    [InlineData("fault", "--model=paper", "--label=fault")]
    public async Task A_corrected_offset_is_bad_only_under_the_fault_label(string label, params string[] options)
    {
        var fleet = ReviewedFleet.Simulate(floats: 3, cycles: 20);
        var offsets = fleet.Count(one => one.Fault == Fault.SalinityOffset);
        var faults = fleet.Count(one => one.Fault is not null);

        var json = await EvaluateAsync([_folder.SaveFloats(fleet), .. options]);

        Assert.NotEqual(0, offsets);
        Assert.Equal(label, json.GetProperty("label").GetString());
        Assert.Equal(label == "fault" ? faults : faults - offsets, Figure(json, "all profiles", "bad"));
    }

    [Fact]
    public async Task Planted_faults_get_a_table_in_every_format()
    {
        var floats = _folder.SaveFloats(ReviewedFleet.Simulate(floats: 2, cycles: 25, faultShare: 0));

        var table = await Tool.RunAsync("evaluate", floats, "--planted");
        var csv = await Tool.RunAsync("evaluate", floats, "--planted", "--format", "csv");
        var byTests = (await EvaluateAsync(floats, "--planted", "--model", "rtqc")).GetProperty("planted").EnumerateArray()
            .ToDictionary(row => $"{row.GetProperty("fault")}", row => row.GetProperty("flagged").GetDouble());

        Assert.Matches(@"\na copy of the previous cycle +2 +100% +100% +100%", table.Succeeded());
        Assert.Equal("fault,floats,flagged,with_flag_4,named_rightly", csv.Lines[0]);
        Assert.Contains("a copy of the previous cycle,2,1,1,1", csv.Lines);

        // Test 18 finds a copy, and test 16 lets an offset below 0.5 pass.
        Assert.Equal(1, byTests["a copy of the previous cycle"]);
        Assert.Equal(0, byTests["salinity +0.1"]);
    }

    [Fact]
    public async Task Floats_too_young_for_planted_faults_get_a_warning()
    {
        var result = await Tool.RunAsync("evaluate", _folder.SaveFloats(ReviewedFleet.Simulate(floats: 1, cycles: 5)), "--planted");

        Assert.DoesNotContain("planted fault", result.Succeeded());
        Assert.Contains("no fault was planted", result.Errors);
    }

    [Fact]
    public async Task The_reliability_diagram_and_its_bins_hold_every_scored_profile()
    {
        var floats = _folder.SaveFloats(ReviewedFleet.Simulate(floats: 3, cycles: 20));

        var json = await EvaluateAsync(floats, "--reliability", _folder["diagram.svg"]);

        var bins = json.GetProperty("reliability").GetProperty("profiles").EnumerateArray().ToList();
        var count = Figure(json, "eligible ascending", "count");
        var sound = bins.Sum(bin => bin.GetProperty("count").GetInt32() * bin.GetProperty("share_sound").GetDouble());
        Assert.Equal(count, bins.Sum(bin => bin.GetProperty("count").GetInt32()));
        Assert.Equal(count - Figure(json, "eligible ascending", "bad"), sound, 1e-9);
        var diagram = XElement.Load(_folder["diagram.svg"]);
        Assert.Equal("svg", diagram.Name.LocalName);
        Assert.Contains($"Profiles ({count})", diagram.Value);
    }

    [Fact]
    public async Task With_conventions_the_model_finds_more_of_what_the_papers_label_calls_bad()
    {
        var floats = Checkout.Shared("argo/corpus/1902040_prof.nc.gz");

        var plain = await EvaluateAsync(floats, "--label", "paper");
        var strict = await EvaluateAsync(floats, "--label", "paper", "--conventions");

        Assert.NotEqual(plain.GetProperty("model").GetString(), strict.GetProperty("model").GetString());
        Assert.InRange(Figure(plain, "all profiles", "alarm_caught"), 0, 0.4);
        Assert.InRange(Figure(strict, "all profiles", "alarm_caught"), 0.6, 1);
    }

    [Fact]
    public async Task One_cross_validation_gives_both_labels_and_planted_faults()
    {
        Prerequisite.Require(Boosting.ValidationError() is null, "needs LightGBM");
        var fleet = ReviewedFleet.Simulate(floats: 5, cycles: 25, faultShare: 0.2);
        var offsets = fleet.Count(one => one.Fault == Fault.SalinityOffset);
        var soundAtTheEnd = fleet.Chunk(25).Count(cycles => cycles[^2..].All(one => one.Fault is null));

        var json = await EvaluateAsync(_folder.SaveFloats(fleet), "--cross-validate", "--both-labels", "--planted");

        const string Group = "paper's label, with conventions";
        Assert.Equal(fleet.Count, Figure(json, "eligible ascending", "count"));
        Assert.Equal(fleet.Count - offsets, Figure(json, Group, "count"));
        Assert.Equal(fleet.Count(one => one.Fault is not null) - offsets, Figure(json, Group, "bad"));
        var planted = json.GetProperty("planted").EnumerateArray();
        Assert.Equal([soundAtTheEnd], planted.Select(row => row.GetProperty("floats").GetInt32()).Distinct());
    }

    [Theory]
    [InlineData("paper")]
    [InlineData("combined")]
    public async Task Only_a_centre_with_twenty_floats_is_left_out(string method)
    {
        Prerequisite.Require(method == "paper" || Boosting.ValidationError() is null, "needs LightGBM");
        static ProfileReport AtCentre(SimulatedProfile one, int place) => one.Report with { DataCentre = place < 20 * 4 ? "AO" : "CS" };
        var floats = _folder.SaveFloats(ReviewedFleet.Simulate(floats: 39, cycles: 4).Select(AtCentre));

        var json = await EvaluateAsync(floats, "--leave-out", "centre", method == "paper" ? "--order=2" : "--method=combined");

        Assert.Equal("each centre left out", json.GetProperty("split").GetString());
        Assert.Equal(1, json.GetProperty("groups").GetArrayLength());
        Assert.Equal(80, Figure(json, "centre AO, left out", "count"));
    }

    [Theory]
    [InlineData(6, "no ocean has the 20 labelled floats")]
    [InlineData(20, "with ocean Indian, left out, no float remains")]
    public async Task Leaving_out_an_ocean_needs_enough_floats_within_and_beyond_it(int floats, string message)
    {
        var folder = _folder.SaveFloats(ReviewedFleet.Simulate(floats, cycles: 4));

        var result = await Tool.RunAsync("evaluate", folder, "--leave-out", "ocean", "--order", "2");

        Assert.Equal((1, ""), (result.Status, result.Output));
        Assert.Contains(message, result.Errors);
    }

    [Theory]
    [InlineData("--label=mine", "--label takes")]
    [InlineData("--leave-out=1", "--leave-out takes ocean or centre")]
    [InlineData("--leave-out=ocean --cross-validate", "not both")]
    [InlineData("--random-split=0.4 --planted", "not both")]
    [InlineData("--ablate --label=paper", "not both")]
    [InlineData("--both-labels", "needs --cross-validate")]
    [InlineData("--cross-validate --planted --method=paper", "only to the combined model")]
    [InlineData("--cross-validate --model=rtqc", "cannot be trained")]
    [InlineData("--reliability=no/such/diagram.svg", "folder does not exist")]
    public async Task Options_that_do_not_go_together_are_refused_before_any_file_is_read(string options, string message)
    {
        var result = await Tool.RunAsync(["evaluate", _folder["absent.nc"], .. options.Split(' ')]);

        Assert.Equal(2, result.Status);
        Assert.Contains(message, result.Errors);
        Assert.DoesNotContain("absent.nc", result.Errors);
    }

    private static async Task<JsonElement> EvaluateAsync(params string[] args) =>
        JsonElement.Parse((await Tool.RunAsync(["evaluate", .. args, "--format", "json"])).Succeeded());

    private static IEnumerable<string> Keys(JsonElement json) => json.EnumerateObject().Select(property => property.Name);

    private static double Figure(JsonElement json, string group, string figure) =>
        json.GetProperty("groups").EnumerateArray()
            .Single(row => row.GetProperty("group").ValueEquals(group))
            .GetProperty(figure).GetDouble();
}
