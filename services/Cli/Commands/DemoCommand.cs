using System.CommandLine;
using ArgoQc.Argo.Decisions;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Fetcher;
using ArgoQc.Hosting;
using ArgoQc.Portal;
using ArgoQc.Simulation;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Cli.Commands;

internal static class DemoCommand
{
    private const int DriftFrom = 12;

    private static readonly Option<string> Keep = new("--keep")
    {
        Description = "Keep the simulated files and the store in this new folder, to try the other commands on.",
        HelpName = "DIR",
    };

    private static readonly Option<int?> Seed = new("--seed") { Description = "Simulate another fleet.", HelpName = "N" };

    public static Command Create()
    {
        var command = new Command("demo", "Run the whole pipeline on a simulated fleet. Needs no data, network or server.") { Keep,
            Seed, PortalOptions.Serve };
        PortalOptions.AddTo(command);
        ModelOptions.AddTo(command);
        command.Options.Add(OutOption.File);
        command.SetAction(RunAsync);
        return command.WithExamples(
            "argoqc demo", "argoqc demo --serve", "argoqc demo --keep fleet && argoqc export --data-dir fleet/store --decision bad");
    }

    private static async Task<int> RunAsync(ParseResult parse, CancellationToken cancellation)
    {
        var kept = parse.GetValue(Keep);
        var model = ModelOptions.Resolve(parse);
        var portal = parse.GetValue(PortalOptions.Serve) ? PortalOptions.Get(parse) : null;
        if (kept is "" || File.Exists(kept) || (Directory.Exists(kept) && Directory.EnumerateFileSystemEntries(kept).Any()))
        {
            throw new UsageException($"{Keep.Name} takes a new or empty folder, not '{kept}'.");
        }

        // The demo has a store of its own, so that made-up floats never mix with real ones.
        var folder = kept is null ? Directory.CreateTempSubdirectory("argoqc-demo-") : Directory.CreateDirectory(kept);
        try
        {
            var plan = new FleetPlan { Floats = 9, Cycles = 30, DriftFrom = DriftFrom, Seed = parse.GetValue(Seed) ?? 1 };
            var fleet = FleetSimulator.Simulate(plan);
            var files = await WriteFilesAsync(fleet, folder.CreateSubdirectory("profiles").FullName, cancellation);
            var settings = new PipelineSettings { DataDir = Path.Join(folder.FullName, "store"), Model = model };
            var status = await ReplayAsync(fleet, files, settings, cancellation);
            DemoReport.WriteNextSteps(fleet[^1].Report.Key.Platform, kept);
            return portal is null
                ? status
                : await Unattended.RunAsync(settings with { LogLevel = LogLevel.Information },
                    "portal", pipeline => PortalService.Add(pipeline, portal), cancellation);
        }
        finally
        {
            if (kept is null)
            {
                folder.Delete(recursive: true);
            }
        }
    }

    private static async Task<int> ReplayAsync(
        IReadOnlyList<SimulatedProfile> fleet, string files, PipelineSettings settings, CancellationToken cancellation)
    {
        await using var host = await Stages.StartWithFetcherAsync(settings, "demo", null, cancellation);
        var tally = new IntakeTally();
        var status = await Feeding.RunAsync(
            host,
            () => host.Get<Replayer>().ReplayAsync(files, byIndex: false, FileReading.Default, tally, Messages.Write, cancellation),
            () => $"sent {tally.Queued:N0} simulated NetCDF files through the pipeline",
            _ => true,
            cancellation);
        var drifting = fleet[^1].Report.Key.Platform;
        var pairs = await PairAsync(fleet, host.Store, cancellation);
        DemoReport.Write(pairs.FindAll(pair => pair.Decided.Report.Key.Platform != drifting), settings.Model?.Method);
        DemoReport.WriteAlerts(drifting, DriftFrom, await host.Store.Alerts.AllAsync(cancellation));
        return status;
    }

    private static async Task<string> WriteFilesAsync(IReadOnlyList<SimulatedProfile> fleet, string folder, CancellationToken cancellation)
    {
        foreach (var (report, _) in fleet)
        {
            await File.WriteAllBytesAsync(
                Path.Join(folder, $"R{report.Key.Platform}_{report.Key.Cycle:000}.nc"), ArgoFileWriter.Write([report]), cancellation);
        }

        return folder;
    }

    private static async Task<List<(DecidedProfile Decided, Fault? Fault)>> PairAsync(
        IReadOnlyList<SimulatedProfile> fleet, Store store, CancellationToken cancellation)
    {
        var faults = fleet.ToDictionary(profile => profile.Report.Key, profile => profile.Fault);
        var pairs = new List<(DecidedProfile, Fault?)>();
        foreach (var platform in await store.Profiles.PlatformsAsync(cancellation))
        {
            pairs.AddRange(
                (await store.Decisions.LoadAsync(platform, cancellation)).Select(decided => (decided, faults[decided.Report.Key])));
        }

        return pairs;
    }
}
