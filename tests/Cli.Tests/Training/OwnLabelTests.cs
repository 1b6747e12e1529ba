using System.Text;
using System.Text.Json;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Learning.Trees;
using ArgoQc.Models.Labelling;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests.Training;

public sealed class OwnLabelTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("label", "good", "Bad", "14", "")]
    [InlineData("label", "", "bad", " 4", "")]
    [InlineData("is_bad", "False", "True", "14", "")]
    [InlineData("label", "0.0", "1.0", "14", "1 is read as bad")]
    [InlineData("label,temp_qc,data_mode,temp_adjusted_qc", "bad,1,D,1", "good,4,D,4", "41", "")]
    [InlineData("temp_qc", "1", "3", "13", "taken as your labels")]
    [InlineData("temp_qc,data_mode,temp_adjusted_qc", "1,D,4", "4,D,1", "41", "")]
    [InlineData("label", "", "", null, "")]
    [InlineData("temp_qc", "0", "9", null, "taken as your labels")]
    [InlineData("temp_qc,data_mode", "1,R", "4,R", null, "a data centre's")]
    [InlineData("temp_qc,position_qc", "1,1", "4,1", null, "a data centre's")]
    [InlineData("temp_qc,temp_adjusted_qc", "1,1", "4,4", null, "a data centre's")]
    [InlineData("temp_qc,temp_score", "1,0.9", "4,0.1", null, "this program's own")]
    public void A_table_gives_only_its_users_labels(string headings, string first, string second, string? labels, string warning)
    {
        var content = Read(headings, first, second, new ReadOptions { Labels = LabelSource.Auto });

        Assert.Equal(labels, TempLabels(content));
        Assert.Equal(warning.Length == 0 ? 0 : 1, content.Warnings.Count);
        Assert.All(content.Warnings, given => Assert.Contains(warning, given));
    }

    [Fact]
    public void A_centres_flags_are_labels_on_request()
    {
        var byOption = new ReadOptions { Labels = LabelSource.Flags };
        var byName = new ReadOptions { Labels = LabelSource.Auto, Columns = new Dictionary<string, string> { ["temp_qc"] = "mine" } };

        Assert.Equal("14", TempLabels(Read("temp_qc,data_mode", "1,R", "4,R", byOption)));
        Assert.Equal("41", TempLabels(Read("temp_qc,data_mode,mine", "1,R,4", "4,R,1", byName)));
    }

    [Fact]
    public void A_label_on_another_scale_is_refused_in_training_alone()
    {
        var training = new ReadOptions { Labels = LabelSource.Auto };

        var error = Assert.Throws<UnreadableFileException>(() => Read("label,temp_qc", "1,1", "4,4", training));
        var checking = Read("label,temp_qc", "1,1", "4,4", ReadOptions.Default);

        Assert.StartsWith("line 3: the label '4' is not good, bad, 0 or 1", error.Message);
        Assert.Null(TempLabels(checking));
        Assert.Empty(checking.Warnings);
    }

    [Fact]
    public async Task Flag_columns_give_the_model_that_the_same_delayed_mode_flags_do()
    {
        var fleet = Fleet();
        var table = SaveTable("flags.csv", fleet, "platform,cycle,pres_qc,temp_qc,psal_qc", (report, level) =>
        {
            var flags = Enum.GetValues<Parameter>().Select(parameter => report.Labels?.Of(parameter)[level].ToDigit());
            return $"{report.Key.Platform},{report.Key.Cycle},{string.Join(',', flags)}";
        });

        var own = await TrainAsync(table, "--order=2");
        var delayed = await TrainAsync(_folder.SaveFloats(fleet), "--order=2");

        Assert.Equal(fleet.Count, own.GetProperty("profiles").GetInt32());
        Assert.Equal(delayed.GetProperty("objective").GetDouble(), own.GetProperty("objective").GetDouble(), tolerance: 1e-9);
    }

    [Fact]
    public async Task A_bare_table_trains_the_default_model_and_its_labels_reach_no_score()
    {
        Prerequisite.Require(Boosting.ValidationError() is null, "needs LightGBM");
        var fleet = Fleet();
        string Save(string name, Func<ProfileReport, bool?> isBad) =>
            SaveTable(name, fleet, "profile,label", (report, _) => $"{fleet.IndexOf(report)},{isBad(report)}");
        async Task<JsonElement> EvaluateAsync(string table)
        {
            var result = await Tool.RunAsync("evaluate", table, "--model", _folder["mine.argoqc"], "--format", "json");
            var groups = JsonElement.Parse(result.Succeeded()).GetProperty("groups").EnumerateArray();
            return groups.Single(group => $"{group.GetProperty("group")}" == "all profiles");
        }

        var table = Save("bare.csv", Labels.IsBad);
        var delayed = await TrainAsync(_folder.SaveFloats(fleet));
        var trained = await TrainAsync(table);
        var right = await EvaluateAsync(table);
        var reversed = await EvaluateAsync(Save("reversed.csv", report => !Labels.IsBad(report)));

        Assert.Equal("combined", trained.GetProperty("method").GetString());
        Assert.Equal(delayed.GetProperty("profiles").GetInt32(), trained.GetProperty("profiles").GetInt32());
        Assert.Equal(fleet.Count(report => Labels.IsBad(report) == true), right.GetProperty("bad").GetInt32());
        Assert.InRange(right.GetProperty("auc").GetDouble(), 0.8, 1);
        Assert.Equal(1 - right.GetProperty("auc").GetDouble(), reversed.GetProperty("auc").GetDouble(), tolerance: 1e-9);
    }

    [Theory]
    [InlineData("train")]
    [InlineData("evaluate")]
    public async Task The_levels_that_check_prints_are_no_labels_and_the_error_names_the_columns(string command)
    {
        var levels = _folder["levels.csv"];
        (await Tool.RunAsync("check", _folder.SaveFloats(Fleet()[..3]), "--model=rtqc", "--levels", "--out", levels)).Succeeded();

        var result = await Tool.RunAsync(command, levels);

        Assert.Equal((1, ""), (result.Status, result.Output));
        Assert.All(["this program's own", "column 'label'", "'temp_qc' and 'psal_qc'"], words => Assert.Contains(words, result.Errors));
    }

    private static List<ProfileReport> Fleet() => [.. ReviewedFleet.Simulate(floats: 3, cycles: 15).Select(simulated => simulated.Report)];

    private static FileContent Read(string headings, string first, string second, ReadOptions options)
    {
        var text = $"wmo,cycle,pres,temp,psal,{headings}\n2902093,1,5,20,35,{first}\n2902093,1,10,19,35,{second}\n";
        return ProfileReader.Read("table.csv", Encoding.UTF8.GetBytes(text), options);
    }

    private static string? TempLabels(FileContent content) =>
        content.Reports.Single().Labels is { } labels ? string.Concat(labels.Temp.Select(flag => (char)flag)) : null;

    private async Task<JsonElement> TrainAsync(params string[] arguments) =>
        JsonElement.Parse((await Tool.RunAsync(["train", .. arguments, "--out", _folder["mine.argoqc"], "--format", "json"])).Succeeded());

    private string SaveTable(string name, List<ProfileReport> fleet, string headings, Func<ProfileReport, int, string> cells)
    {
        List<string> lines = [$"{headings},latitude,longitude,pres,temp,psal"];
        foreach (var report in fleet)
        {
            var profile = report.Profile;
            for (var level = 0; level < profile.Levels; level++)
            {
                var values = Enum.GetValues<Parameter>().Select(parameter => profile.Values(parameter)[level]);
                lines.Add($"{cells(report, level)},{profile.Latitude},{profile.Longitude},{string.Join(',', values)}");
            }
        }

        File.WriteAllLines(_folder[name], lines);
        return _folder[name];
    }
}
