using ArgoQc.Alerts;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;

namespace ArgoQc.Checking;

/// <summary>Writes what <c>alerts</c> prints. The order of its columns is a contract.</summary>
public static class AlertWriter
{
    private static readonly ColumnSet<Alert> Columns = new ColumnSet<Alert>()
        .Text("platform", alert => alert.Platform, width: 8)
        .Text("parameter", alert => alert.Parameter.ToCode(), width: 4)
        .Text("fault", alert => alert.FaultWord, width: 8)
        .Integer("first_cycle", alert => alert.FirstCycle, width: 5)
        .Integer("raised_cycle", alert => alert.RaisedCycle, width: 5)
        .Integer("last_cycle", alert => alert.LastCycle, width: 5)
        .Boolean("open", alert => alert.IsOpen, width: 5)
        .Double("size", alert => alert.Size, width: 7, "+0.000;-0.000")
        .Text("reason", alert => alert.Reason, width: 1);

    private static readonly ColumnSet<Alert> Brief = new ColumnSet<Alert>()
        .Text("platform", alert => alert.Platform, width: 8)
        .Text("sensor", alert => alert.Parameter.ToCode(), width: 4)
        .Text("fault", alert => alert.FaultWord, width: 8)
        .Text("cycles", alert => $"{alert.FirstCycle}-{alert.LastCycle}", width: 7)
        .Integer("raised", alert => alert.RaisedCycle, width: 5)
        .Double("size", alert => alert.Size, width: 7, "+0.000;-0.000")
        .Text("state", alert => alert.IsOpen ? "open" : "closed", width: 6);

    private static readonly ColumnSet<Alert> Greylist = new ColumnSet<Alert>()
        .Text("PLATFORM_CODE", alert => alert.Platform)
        .Text("PARAMETER_NAME", alert => alert.Parameter.ToCode())
        .Text("START_DATE", alert => (alert.FirstTime ?? alert.RaisedTime)?.ToString(ExclusionList.DateFormat))
        .Text("END_DATE", alert => alert.IsOpen ? null : (alert.LastTime ?? alert.RaisedTime)?.ToString(ExclusionList.DateFormat))
        .Integer("QUALITY_CODE", alert => alert.Flag.ToDigit())
        .Text("COMMENT", alert => $"Argo QC: {alert.FaultWord} from cycle {alert.FirstCycle}")
        .Text("DAC", alert => DataCentres.Code(alert.Centre));

    /// <summary>A table that fits a terminal.</summary>
    public static void WriteForScreen(IEnumerable<Alert> alerts, int width, ExclusionList? exclusions, Stream output)
    {
        var columns = exclusions is null ? Brief : Brief.Text("excluded", alert => exclusions.Covers(alert) ? "yes" : "no", width: 3);
        var writer = columns.Text("reason", alert => alert.Reason, width: 1).CreateScreenWriter(width, output);
        foreach (var alert in alerts)
        {
            writer.Write(alert);
        }

        writer.Complete();
    }

    /// <param name="exclusions">Adds the column <c>excluded</c>. The grey list's format leaves those alerts out instead.</param>
    /// <param name="warn">Hears of each alert that the format cannot hold.</param>
    public static void Write(IEnumerable<Alert> alerts, OutputFormat format, ExclusionList? exclusions, Stream output, Action<string> warn)
    {
        if (format != OutputFormat.Greylist)
        {
            (exclusions is null ? Columns : Columns.Boolean("excluded", exclusions.Covers, width: 5)).WriteAll(format, alerts, output);
            return;
        }

        var writer = Greylist.CreateWriter(format, output);
        foreach (var alert in alerts.Where(alert => exclusions?.Covers(alert) != true))
        {
            if ((alert.FirstTime ?? alert.RaisedTime) is null)
            {
                warn($"{alert.Platform}: the alert from cycle {alert.FirstCycle} is left out, since its cycles have no date");
                continue;
            }

            writer.Write(alert);
        }

        writer.Complete();
    }
}
