using System.Text.RegularExpressions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Checking.Plots;
using ArgoQc.Models;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Faults.Training;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests.Check;

/// <summary>What <c>check</c> shows to a person.</summary>
public sealed class ReportTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_report_has_the_alerts_and_the_stated_number_of_plots_and_fetches_nothing()
    {
        var file = _folder.Save("float.nc", CheckFiles.Drifting(cycles: 35, from: 10));

        var result = await Tool.RunAsync("check", file, "--decision", "bad,suspect", "--report", _folder["r.html"], "--report-plots", "2");

        var html = await File.ReadAllTextAsync(_folder["r.html"], TestContext.Current.CancellationToken);
        Assert.DoesNotContain(" good ", result.Succeeded());
        Assert.Contains("PSAL drift from cycle", html);
        Assert.Contains($"2 of the {result.Lines.Length - 1} are plotted", html);
        Assert.Equal(1 + 2, Regex.Count(html, "<div class=\"wide\"><svg"));
        Assert.DoesNotMatch("<script|<link|src=|href=\"[^#]", html);
    }

    [Fact]
    public async Task Text_from_files_stays_text_in_the_report()
    {
        var rows = Enumerable.Range(1, 9).Select(level => $"<img src=x>,1,{100 * level},{20 - level},{(level == 5 ? 0 : 35)}\n");
        _folder.Save("in/table.csv", System.Text.Encoding.UTF8.GetBytes($"platform,cycle,pres,temp,psal\n{string.Concat(rows)}"));
        var broken = _folder.Save("in/<i>.nc", "CDF\u0001"u8.ToArray());

        var result = await Tool.RunAsync("check", _folder["in/table.csv"], broken, "--report", _folder["r.html"]);

        var html = await File.ReadAllTextAsync(_folder["r.html"], TestContext.Current.CancellationToken);
        Assert.Equal(1, result.Status);
        Assert.Contains("Float &lt;img src=x&gt;, cycle 1", html);
        Assert.Contains("&lt;i&gt;.nc", html);
        Assert.DoesNotMatch("<img|<i>", html);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(80)]
    [InlineData(150)]
    public async Task In_a_terminal_it_fits_the_width_and_ends_with_the_floats(int width)
    {
        var file = _folder.Save("float.nc", CheckFiles.Drifting(cycles: 35, from: 10));

        var screen = await Screen.RunAsync($"argoqc check '{file}' 2>/dev/null", _folder.Path, width);

        Assert.InRange(screen.Split('\n').Max(line => line.Length), width - 20, width);
        Assert.Matches(@"9900001 +35 [\s\d]+alert: PSAL\s+drift\s+from\s+cycle\s+\d+\s*$", screen);
    }

    [Fact]
    public void The_drift_plot_follows_a_float_that_turns_shallower()
    {
        static Profile Shallow(Profile profile)
        {
            var levels = profile.Pres.Count(pres => pres < 1100);
            return profile with { Pres = profile.Pres[..levels], Temp = profile.Temp[..levels], Psal = profile.Psal[..levels] };
        }

        var fleet = FleetSimulator.Simulate(new FleetPlan { Floats = 1, Cycles = 20, FaultShare = 0 }).Select(one => one.Report.Profile);
        var profiles = fleet.Select((profile, index) => index < 16 ? profile : Shallow(Spoiling.AddToPsal(profile, 0.2f)));

        var deep = DeepSalinity.Of(ProfileReferences.Of(ModelCatalog.Resolve(null), profiles));

        Assert.NotNull(deep);
        Assert.Equal(20, deep.Cycles.Count);
        Assert.True(deep.Cycles[^1].Pres < deep.Pres);
        Assert.Equal(0.2, deep.Cycles[^1].Psal - deep.Cycles[^1].Expected, tolerance: 0.05);
    }

    [Fact]
    public void One_salinity_of_0_does_not_stretch_an_axis()
    {
        var profile = CheckFiles.Fleet(1, 1)[0].Profile;
        float[] sound = [.. profile.Psal[1..]];
        profile.Psal[0] = 0;

        var range = PlotRange.Of(profile, LevelFlags.Blank(profile.Levels), Parameter.Psal, references: []);

        Assert.InRange(range.Least, sound.Min() - 0.2, sound.Min());
        Assert.InRange(range.Most, sound.Max(), sound.Max() + 0.2);
    }
}
