using ArgoQc.Evaluation.Hindsight;
using ArgoQc.Formats;
using ArgoQc.Learning.Measures;

namespace ArgoQc.Evaluation.Reporting;

/// <summary>The report of <c>evaluate</c> as tables for a reader.</summary>
internal sealed class EvaluationTables(TextWriter output)
{
    public void Write(EvaluationReport report)
    {
        output.WriteLine($"{report.Model}, {report.Split}, {report.LabelName} label\n");
        WriteGroups(report.Result.Groups);
        if (report.Result.Correction is { } correction)
        {
            WriteCorrection(correction);
        }

        if (report.Result.Clean is { Accepted: > 0 } clean)
        {
            WriteClean(clean);
        }

        if (report.Result.Calibration is { Groups.Count: > 0 } calibration)
        {
            WriteCalibration(calibration);
        }

        if (report.Result.Alerts is [{ Failed: > 0 } or { Healthy: > 0 }, ..])
        {
            WriteAlerts(report.Result.Alerts);
        }

        if (report.Result.Exclusions is { } listed)
        {
            output.WriteLine(
                $"\nExclusion list: {listed.Found:N0} of its {listed.Listed:N0} floats found, {listed.Earlier:N0} before its start date; "
                + $"median {Show(listed.MedianDays, "+0;-0;0")} days from that date, which was often set afterwards.");
        }

        if (report.Result.Planted is { Count: > 0 } planted)
        {
            WritePlanted(planted);
        }
    }

    private void WriteGroups(IReadOnlyList<GroupSkill> groups)
    {
        string[] headings =
        [
            "group", "count", "bad", "AUC", "caught at 1%", "caught at 5%", "called bad", "real-time tests", "at their rate",
            "caught at 0.1%", "any alarm",
        ];
        static string[] Row(GroupSkill skill) =>
        [
            PlainText.OneLine(skill.Group), $"{skill.Count:N0}", $"{skill.Bad:N0}", Show(skill.Auc, "F3"),
            Show(skill.CaughtAt1Percent, "F2"), Show(skill.CaughtAt5Percent, "F2"), Show(skill.Model), Show(skill.Tests),
            Show(skill.CaughtAtTestsRate?.Value, "F2"), Show(skill.CaughtAtTenthPercent, "F2"), Show(skill.Alarms),
        ];

        WriteRows([headings, .. groups.Select(Row)], isRightAligned: column => column is 1 or 2);
        output.WriteLine(
            "\nShares of the bad caught, at shares of false alarms among the normal. Brackets hold 95% of resamples of the floats.");
        var unscored = groups.Max(skill => (int?)skill.Unscored);
        if (unscored > 0)
        {
            output.WriteLine($"Left out: {unscored:N0} unscored.");
        }
    }

    private void WriteCorrection(CorrectionSkill skill)
    {
        output.WriteLine($"\nSalinity correction: {Show(skill.WithinTwoErrors, "0.0%")} of {skill.Count:N0} within two errors.");
        output.WriteLine(
            $"Where the reviewer's lies between 0.02 and 0.5 ({skill.Corrected:N0}): mean miss {Show(skill.MeanMiss, "F4")}, "
            + $"{Show(skill.CorrectedWithinTwoErrors, "0.0%")} within two errors.");
        output.WriteLine($"Where it is below 0.005 ({skill.Uncorrected:N0}): {Show(skill.Needless, "0.0%")} needless, being above 0.01.");
    }

    private void WriteClean(CleanSkill skill)
    {
        output.WriteLine(
            $"\nFrom raw values, clean keeps {Show(skill.Kept, "0.0%")} of {skill.Accepted:N0} accepted salinities, "
            + $"and lets through {Show(skill.LetThrough, "0.0%")} of {skill.Rejected:N0} rejected ones.");
        output.WriteLine(
            $"Where the reviewer corrected by over 0.02 ({skill.Drifted:N0} kept), "
            + $"it removes {Show(skill.DriftRemoved, "0.0%")} of the drift.");
    }

    private void WriteCalibration(CalibrationSkill skill)
    {
        string[] headings =
        [
            "calibration", "corrected", "no number", "mean miss", "in real time", "within 0.01", "within two errors", "needless",
            "steps in 100",
        ];
        static string[] Row(CalibrationGroup group) =>
        [
            PlainText.OneLine(group.Group), $"{group.Corrected:N0}", $"{group.WithoutNumber:N0}", Show(group.MeanMiss, "F4"),
            Show(group.RealTimeMeanMiss, "F4"), Show(group.WithinOneHundredth, "0%"), Show(group.WithinTwoErrors, "0%"),
            Show(group.Needless, "0.0%"), Show(group.StepsInHundredCycles, "F2"),
        ];

        output.WriteLine();
        WriteRows([headings, .. skill.Groups.Select(Row)], isRightAligned: column => column > 0);
        foreach (var planted in skill.Planted)
        {
            var placed = planted.Placed is null ? "" : $"; {Show(planted.Placed, "0%")} have it within two cycles";
            output.WriteLine(
                $"With {planted.Fault} planted in {planted.Floats:N0} healthy floats, "
                + $"{planted.Recovered:0%} are corrected to within 0.007, "
                + $"and {planted.ChangeRecovered:0%} beyond their own drift{placed}.");
        }
    }

    private void WriteAlerts(IReadOnlyList<AlertSkill> alerts)
    {
        string[] headings =
        [
            "alerts", "failed floats", "found", "median delay in cycles", "healthy floats", "alerted", "flagged under an alert",
            "changes of mind in 100",
        ];
        static string[] Row(AlertSkill skill) =>
        [
            skill.Group, $"{skill.Failed:N0}", Show((double)skill.Found / skill.Failed, "0.0%"), Show(skill.MedianDelay, "0.#"),
            $"{skill.Healthy:N0}", Show((double)skill.Alerted / skill.Healthy, "0.0%"), Show(skill.Flagged, "0.0%"),
            Show(skill.ChangesOfMind, "0.0"),
        ];

        output.WriteLine();
        WriteRows([headings, .. alerts.Select(Row)], isRightAligned: column => column > 0);
    }

    private void WritePlanted(IReadOnlyList<PlantedSkill> planted)
    {
        string[] headings = ["planted fault", "floats", "flagged", "with flag 4", "named rightly"];
        static string[] Row(PlantedSkill skill) =>
            [skill.Fault, $"{skill.Floats:N0}", Show(skill.Flagged, "0%"), Show(skill.Rejected, "0%"), Show(skill.Named, "0%")];

        output.WriteLine();
        WriteRows([headings, .. planted.Select(Row)], isRightAligned: column => column > 0);
        output.WriteLine("\nShares of the floats; the last, of those flagged. Planted faults show blind spots, not skill.");
    }

    private void WriteRows(string[][] rows, Func<int, bool> isRightAligned)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (var row in rows)
        {
            var cells = row.Select((cell, column) => isRightAligned(column) ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]));
            output.WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }

    private static string Show(double? number, string format) => number is { } known and not double.NaN ? known.ToString(format) : "-";

    private static string Show(Estimate? estimate, string format) => estimate is { Low: { } low, High: { } high }
        ? $"{Show(estimate.Value, format)} ({Show(low, format)}-{Show(high, format)})"
        : Show(estimate?.Value, format);

    private static string Show(ConfusionMatrix matrix) =>
        $"{Show(matrix.TruePositiveRate, "F2")} at {Show(matrix.FalsePositiveRate, "0.0%")}";
}
