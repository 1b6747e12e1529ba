using System.Text.Json.Nodes;
using System.Xml.Linq;
using ArgoQc.Argo;
using ArgoQc.Study.Report;
using ArgoQc.TestSupport;

namespace ArgoQc.Study.Tests;

public sealed class ReportTests
{
    private static readonly StudyPlan Plan = new(Seed: 5, Quick: true);

    [Fact]
    public void An_interrupted_study_resumes_and_writes_the_same_bytes()
    {
        using var folder = new ScratchFolder();
        using var interruption = new CancellationTokenSource();
        var sample = new Sample(Fleet.Of(6), Plan);
        var cancellation = TestContext.Current.CancellationToken;
        Dictionary<string, string> Files(string name) => Directory.GetFiles(folder[name], "*", SearchOption.AllDirectories)
            .ToDictionary(file => Path.GetRelativePath(folder[name], file), File.ReadAllText);

        var whole = PaperStudy.Run(sample, Plan, folder["whole"], null, cancellation);
        Assert.ThrowsAny<OperationCanceledException>(
            () => PaperStudy.Run(sample, Plan, folder["cut"], new CancelAt("alpha-1e-5", interruption), interruption.Token));
        var resumed = PaperStudy.Run(sample, Plan, folder["cut"], null, cancellation);

        Assert.Equal((0, 3), (whole.Reused, resumed.Reused));
        Assert.Equal(Files("whole"), Files("cut"));
    }

    [Fact]
    public void One_float_with_a_hostile_name_gets_a_report_that_says_what_it_lacks()
    {
        using var folder = new ScratchFolder();
        var cycles = Fleet.Of(6).SelectMany(reports => reports)
            .Select((report, i) => report with { Profile = report.Profile with { Key = report.Key with { Cycle = i }, Latitude = null } });
        var sample = new Sample([Fleet.Renamed(cycles, "=<script>\u0001")], Plan);

        var (report, _) = PaperStudy.Run(sample, Plan, folder.Path, null, TestContext.Current.CancellationToken);

        var page = File.ReadAllText(folder[StudyReport.Page]);
        var results = JsonNode.Parse(File.ReadAllText(folder[StudyReport.Results]));
        Assert.Contains("=&lt;script&gt;?", page);
        Assert.DoesNotContain("<script", page);
        Assert.Contains(",'=<script>", File.ReadAllText(folder["figures/examples.csv"]));
        Assert.Contains("There is no split by float", page);
        Assert.Contains($"version {Product.Version};", page);
        Assert.Equal(Product.Version, (string?)results?["version"]);
        Assert.Null(results?["by_float_auc"]);
        Assert.Null(report.Claims.Single(claim => claim.Id == "small_share_overfits").Held);
        Assert.All(report.Figures, drawn =>
        {
            Assert.Contains(drawn.Svg, page);
            Assert.Contains(XElement.Load(folder[drawn.SvgFile]).Descendants(), element => element.Name.LocalName == "text");
            Assert.Equal(
                results?["figures"]?[drawn.Figure.Name]?["data"]?.AsArray().Count + 1, File.ReadAllLines(folder[drawn.CsvFile]).Length);
        });
    }

    private sealed class CancelAt(string step, CancellationTokenSource source) : IProgress<string>
    {
        public void Report(string value)
        {
            if (value.Contains(step, StringComparison.Ordinal))
            {
                source.Cancel();
            }
        }
    }
}
