using System.Text.RegularExpressions;
using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Checking;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;
using ArgoQc.Simulation;

namespace ArgoQc.Cli.Commands;

/// <summary>What <c>demo</c> prints.</summary>
internal static partial class DemoReport
{
    private const int PlainWidth = 160;

    public static void Write(List<(DecidedProfile Decided, Fault? Fault)> profiles, string? method)
    {
        Console.WriteLine($"\nSimulated data: the planted faults, and what the {method} model flagged.\n");
        var output = ResultFile.Output;
        new ColumnSet<(DecidedProfile Decided, Fault? Fault)>()
            .Text("platform", row => row.Decided.Report.Key.Platform, width: 8)
            .Integer("cycle", row => row.Decided.Report.Key.Cycle, width: 5)
            .Text("planted fault", row => InnerCapital().Replace(row.Fault?.ToString() ?? "none", " $0").ToLowerInvariant(), width: 18)
            .Text("decision", row => DecisionWriter.Name(row.Decided.Decision.Verdict), width: 8)
            .Text("reason", row => row.Decided.Decision.Reason, width: 1)
            .WriteAll(OutputFormat.Table, profiles.Where(row => row.Fault is not null || IsFlagged(row.Decided)), output);
        var flagged = profiles.ToLookup(profile => profile.Fault is not null, profile => IsFlagged(profile.Decided));
        Console.WriteLine(
            $"\nCaught {flagged[true].Count(yes => yes)} of {flagged[true].Count()} planted faults, "
            + $"and flagged {flagged[false].Count(yes => yes)} of {flagged[false].Count()} sound profiles.");
    }

    public static void WriteAlerts(string drifting, int driftFrom, List<Alert> alerts)
    {
        Console.WriteLine($"\nThe salinity sensor of one more float, {drifting}, drifts from cycle {driftFrom} on.");
        Console.WriteLine("These are the fleet's alerts, which planted faults in cycles on end can also raise:\n");
        var output = ResultFile.Output;
        AlertWriter.WriteForScreen(alerts, OutputOptions.ScreenWidth(OutputFormat.Table) ?? PlainWidth, exclusions: null, output);
    }

    /// <param name="kept">The folder of <c>--keep</c>, if any.</param>
    public static void WriteNextSteps(string drifting, string? kept)
    {
        var folder = kept ?? "fleet";
        var store = Path.Join(folder, "store");
        Console.WriteLine($"""

            Simulated data show that the parts work together, not how well real faults are caught.
            To follow an alert to a flagged file{(kept is null ? ", run 'argoqc demo --keep fleet', and then" : "")}:
              argoqc serve --data-dir {store}    # open the queue, then the float, and press 4
              argoqc export --data-dir {store} --float {drifting} --source {Path.Join(folder, "profiles")} --write flagged
            For your own files: argoqc check FOLDER
            """);
    }

    private static bool IsFlagged(DecidedProfile profile) => profile.Decision.Verdict is Verdict.Bad or Verdict.Suspect;

    [GeneratedRegex("(?<=.)[A-Z]")]
    private static partial Regex InnerCapital();
}
