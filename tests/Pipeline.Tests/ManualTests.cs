using System.Text.RegularExpressions;
using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.TestServers;
using ArgoQc.TestSupport;

namespace ArgoQc.Pipeline.Tests;

/// <summary>Runs the programs that <c>docs/changes.md</c> shows, as they stand there.</summary>
public sealed class ManualTests(SharedServers.Fixture shared)
{
    [Fact]
    public async Task The_daily_job_saves_each_profile_once()
    {
        Prerequisite.Require(!OperatingSystem.IsWindows(), "needs a POSIX shell");
        await using var site = new Site();
        var cycles = Fleet.Simulate(1, 3);
        var program = string.Join(' ', Tool.Command([]).Select(word => $"'{word}'"));
        var script = $"argoqc() {{ {program} \"$@\"; }}; cd '{site.Folder.Path}'\n{Example("A daily job")}";
        async Task<string> RunDayAsync(string file)
        {
            using var job = new Tool("sh", ["-c", script], site.Environment);
            (await job.FinishAsync()).Succeeded();
            return string.Join(' ', File.ReadLines(site.Folder[file]).Skip(1).Select(row => row.Split(',')[1]).Distinct());
        }

        (await site.RunAsync("replay", Fleet.WriteShuffled(site.Folder["first"], [.. cycles.Take(2)]))).Succeeded();
        Assert.Equal("1 2", await RunDayAsync("after-0.csv"));
        (await site.RunAsync("replay", Fleet.WriteShuffled(site.Folder["second"], [cycles[2]]))).Succeeded();
        var second = $"after-{File.ReadAllText(site.Folder["last-change"]).Trim()}.csv";
        Assert.Equal("3", await RunDayAsync(second));
        Assert.Equal("", await RunDayAsync($"after-{File.ReadAllText(site.Folder["last-change"]).Trim()}.csv"));
    }

    [Fact]
    public async Task The_subscriber_in_Python_hears_each_decision()
    {
        await using var site = await Site.OnAsync(shared.Servers);
        await Peer.RequirePythonAsync("pika");
        await site.StartWorkerAsync("normalizer", "signature", "scorer");

        // It says when it is bound, and prints where a test can read while it runs.
        var script = Example("A subscriber").Replace("for delivery,", "import sys; sys.stdout = sys.stderr; print('bound')\nfor delivery,");
        using var subscriber = new Tool(Peer.Python, ["-u", "-c", script], site.Environment);
        await subscriber.SaysAsync("bound");

        (await site.RunAsync("replay", Fleet.WriteShuffled(site.Folder["in"], Fleet.Simulate(1, 3)))).Succeeded();

        foreach (var row in (await site.ExportAsync()).Split('\n')[1..^1].Select(line => line.Split(',')))
        {
            await subscriber.SaysAsync($"{row[0]} {row[1]} {row[8]}");
        }
    }

    /// <summary>The first block of code under a heading.</summary>
    private static string Example(string heading)
    {
        var page = File.ReadAllText(Path.Join(Checkout.Root, "docs", "changes.md"));
        return Regex.Match(page, $"## {heading}\n.*?```\\w+\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
    }
}
