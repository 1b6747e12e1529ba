using System.Text.RegularExpressions;
using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Cli.Terminal;
using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;
using ArgoQc.Simulation;

namespace ArgoQc.Cli.Commands;

/// <summary>A simulated profile's decision, beside the truth.</summary>
/// <param name="Fault">Null for a sound profile.</param>
internal sealed record DemoOutcome(DecidedProfile Decided, Fault? Fault)
{
    public bool IsFlagged => Decided.Decision.Verdict.IsAlarm();
}

/// <summary>What <c>demo</c> prints. All of it fits a screen of 24 lines and 80 columns.</summary>
internal static partial class DemoReport
{
    private const int ScreenWidth = 80;

    public static void WriteFleet(FleetPlan plan, string? method) =>
        Console.WriteLine($"Simulated data: the {method} model judged {plan.Cycles} cycles of {plan.Floats} made-up floats.\n");

    public static void WritePlantedFaults(List<DemoOutcome> outcomes)
    {
        var planted = outcomes.FindAll(outcome => outcome.Fault is not null);
        var sound = outcomes.FindAll(outcome => outcome.Fault is null);
        var caught = planted.FindAll(outcome => outcome.IsFlagged);

        new ColumnSet<IGrouping<Fault?, DemoOutcome>>()
            .Text("fault", kind => InnerCapital().Replace($"{kind.Key}", " $0").ToLowerInvariant(), width: 18)
            .Integer("planted", kind => kind.Count(), width: 1)
            .Integer("caught", kind => kind.Count(outcome => outcome.IsFlagged), width: 1)
            .WriteAll(OutputFormat.Table, planted.GroupBy(outcome => outcome.Fault), ResultFile.Output);
        Console.WriteLine(
            $"\nCaught {caught.Count} of {planted.Count} planted faults, "
            + $"and flagged {sound.Count(outcome => outcome.IsFlagged)} of {sound.Count} sound profiles.");

        if (caught.MinBy(outcome => outcome.Decided.Decision.Reason.Length) is { } shortest)
        {
            WriteExample(shortest.Decided);
        }
    }

    public static void WriteDrift(string drifting, int driftFrom, List<Alert> alerts)
    {
        Console.WriteLine($"\nThe salinity sensor of the last float, {drifting}, drifts from cycle {driftFrom} on.");
        var alert = alerts.Find(alert => alert.Platform == drifting);
        Console.WriteLine(alert is null ? "It raises no alert." : $"Its cycle {alert.RaisedCycle} raises the alert '{alert.Title}'.");
        Console.WriteLine("\nThis shows that the parts work together, not how well real faults are caught.");
    }

    public static void WriteNextStep(string purpose, params string[] args) =>
        Console.WriteLine($"Next, {purpose}:\n  {ShellLine.Of(args)}");

    private static void WriteExample(DecidedProfile example)
    {
        var writer = new ColumnSet<DecidedProfile>()
            .Text("for example", decided => $"{decided.Report.Key.Platform} cycle {decided.Report.Key.Cycle}", width: 18)
            .Text("decision", decided => DecisionWriter.Name(decided.Decision.Verdict), width: 1)
            .Text("reason", decided => decided.Decision.Reason, width: 1)
            .CreateScreenWriter(ScreenWidth, ResultFile.Output);
        writer.Write(example);
        writer.Complete();
    }

    [GeneratedRegex("(?<=.)[A-Z]")]
    private static partial Regex InnerCapital();
}
