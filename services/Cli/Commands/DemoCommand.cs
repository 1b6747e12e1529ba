using System.CommandLine;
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
    private const string ProfilesFolder = "profiles";

    private static readonly Option<string> Keep = new("--keep")
    {
        Description = "Keep the simulated files and the store in this new folder, to try the other commands on.",
        HelpName = "DIR",
    };

    private static readonly Option<int?> Seed = new("--seed") { Description = "Simulate another fleet.", HelpName = "N" };

    public static Command Create()
    {
        var command = new Command("demo", "Run the whole pipeline on a simulated fleet. Needs no data, network or server.")
        {
            Keep, Seed, PortalOptions.Serve,
        };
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
            var files = await WriteFilesAsync(fleet, folder.CreateSubdirectory(ProfilesFolder).FullName, cancellation);
            var settings = new PipelineSettings { DataDir = Path.Join(folder.FullName, "store"), Model = model };
            var drifting = fleet[^1].Report.Key.Platform;
            int status;
            await using (var host = await Stages.StartWithFetcherAsync(settings, "demo", null, cancellation))
            {
                status = await ReplayAsync(host, files, cancellation);
                var outcomes = await OutcomesAsync(fleet, host.Store, cancellation);
                DemoReport.WriteFleet(plan, model?.Method);
                DemoReport.WritePlantedFaults(outcomes.FindAll(outcome => outcome.Decided.Report.Key.Platform != drifting));
                DemoReport.WriteDrift(drifting, DriftFrom, await host.Store.Alerts.AllAsync(cancellation));
            }

            if (portal is not null)
            {
                var logged = settings with { LogLevel = LogLevel.Information };
                return await Unattended.RunAsync(logged, "portal", pipeline => PortalService.Add(pipeline, portal), cancellation);
            }

            SuggestNextStep(drifting, kept);
            return status;
        }
        finally
        {
            if (kept is null)
            {
                folder.Delete(recursive: true);
            }
        }
    }

    private static Task<int> ReplayAsync(PipelineHost host, string files, CancellationToken cancellation)
    {
        var tally = new IntakeTally();
        return Feeding.SettleAsync(
            host,
            () => host.Get<Replayer>().ReplayAsync(files, byIndex: false, FileReading.Default, tally, Messages.Write, cancellation),
            () => $"sent {tally.Queued:N0} simulated NetCDF files through the pipeline",
            _ => true,
            cancellation);
    }

    private static void SuggestNextStep(string drifting, string? kept)
    {
        if (kept is not null)
        {
            DemoReport.WriteNextStep("check that float's files", "check", Path.Join(kept, ProfilesFolder, $"R{drifting}_*"));
            return;
        }

        var names = Enumerable.InfiniteSequence(2, 1).Select(number => $"fleet-{number}").Prepend("fleet");
        DemoReport.WriteNextStep("keep the files, to follow that float", "demo", Keep.Name, names.First(name => !Path.Exists(name)));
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

    private static async Task<List<DemoOutcome>> OutcomesAsync(
        IReadOnlyList<SimulatedProfile> fleet, Store store, CancellationToken cancellation)
    {
        var faults = fleet.ToDictionary(profile => profile.Report.Key, profile => profile.Fault);
        var outcomes = new List<DemoOutcome>();
        foreach (var platform in await store.Profiles.PlatformsAsync(cancellation))
        {
            var decisions = await store.Decisions.LoadAsync(platform, cancellation);
            outcomes.AddRange(decisions.Select(decided => new DemoOutcome(decided, faults[decided.Report.Key])));
        }

        return outcomes;
    }
}
