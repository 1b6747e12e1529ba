using System.Text.RegularExpressions;
using ArgoQc.Argo.Decisions;
using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;
using ArgoQc.Simulation;

namespace ArgoQc.Cli.Commands;

/// <summary>What <c>demo</c> prints.</summary>
internal static partial class DemoReport
{
    public static void Write(List<(DecidedProfile Decided, Fault? Fault)> profiles, string? method)
    {
        Console.WriteLine($"\nSimulated data: the planted faults, and what the {method} model flagged.\n");
        using var output = Console.OpenStandardOutput();
        Column[] columns =
        [
            new("platform", ColumnType.Text, 8), new("cycle", ColumnType.Integer, 5), new("planted fault", ColumnType.Text, 18),
            new("decision", ColumnType.Text, 8), new("reason", ColumnType.Text, 1),
        ];
        var rows = RowWriter.Create(OutputFormat.Table, columns, output);
        foreach (var ((report, decision), fault) in profiles.Where(profile => profile.Fault is not null || IsFlagged(profile.Decided)))
        {
            rows.Add(report.Key.Platform);
            rows.Add((int?)report.Key.Cycle);
            rows.Add(InnerCapital().Replace(fault?.ToString() ?? "none", " $0").ToLowerInvariant());
            rows.Add(DecisionWriter.Name(decision.Verdict));
            rows.Add(decision.Reason);
            rows.EndRow();
        }

        rows.Complete();
        var flagged = profiles.ToLookup(profile => profile.Fault is not null, profile => IsFlagged(profile.Decided));
        Console.WriteLine(
            $"\nCaught {flagged[true].Count(yes => yes)} of {flagged[true].Count()} planted faults, "
            + $"and flagged {flagged[false].Count(yes => yes)} of {flagged[false].Count()} sound profiles.");
        Console.WriteLine("Simulated data show that the parts work together, not how well real faults are caught.");
        Console.WriteLine("For your own files: argoqc check FOLDER");
    }

    private static bool IsFlagged(DecidedProfile profile) => profile.Decision.Verdict is Verdict.Bad or Verdict.Suspect;

    [GeneratedRegex("(?<=.)[A-Z]")]
    private static partial Regex InnerCapital();
}
