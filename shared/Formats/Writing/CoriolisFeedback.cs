using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;

namespace ArgoQc.Formats.Writing;

/// <summary>The table by which data centres exchange flag changes: a row for each run of levels whose flag rises to 3 or 4.</summary>
internal static class CoriolisFeedback
{
    public static IReadOnlyList<Column> Columns { get; } =
    [
        .. new[]
        {
            "DAC_CODE", "PLATFORM_CODE", "CV_NUMBER", "DATE_UPDATE", "DIRECTION", "WEB_URL", "PARAMETER", "START_IMMERSION",
                "STOP_IMMERSION",
            "OLD_QC", "NEW_QC", "VERTICAL_SAMPLING_SCHEME", "START_IMMLEVEL", "STOP_IMMLEVEL", "PROFILE_NUMBER",
        }.Select(name => new Column(name, ColumnType.Text, 1)),
    ];

    public static void Write(RowWriter rows, DecidedProfile decided)
    {
        var report = decided.Report;
        foreach (var change in FlagChange.Between(report.Flags, decided.Flags()).Where(change => change.IsAlert))
        {
            var (start, stop) = change.Pressures(report.Profile);
            rows.Add(report.DataCentre);
            rows.Add(report.Key.Platform);
            rows.Add(report.Key.IsCycleFromTime ? null : (int?)report.Key.Cycle);
            rows.Add(report.Updated == default ? null : report.Updated.ToString("dd/MM/yyyy HH:mm:ss"));
            rows.Add(report.Key.DirectionCode);
            rows.Add(report.Key.Platform.All(char.IsAsciiDigit) ? $"https://fleetmonitoring.euro-argo.eu/float/{report.Key.Platform}" : "");
            rows.Add(change.Parameter);
            rows.Add(start);
            rows.Add(stop);
            rows.Add(change.Old == Flag.Blank ? "0" : $"{(char)change.Old}");
            rows.Add($"{(char)change.New}");
            rows.Add(report.SamplingScheme);
            rows.Add((int?)change.First + 1);
            rows.Add((int?)change.Last + 1);
            rows.Add((int?)report.Key.Number + 1);
            rows.EndRow();
        }
    }
}
