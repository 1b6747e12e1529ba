using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;

namespace ArgoQc.Formats.Writing;

/// <summary>The table by which data centres exchange flag changes: a row for each run of levels that is doubted or cleared.</summary>
internal static class CoriolisFeedback
{
    public static ColumnSet<Alert> Columns { get; } = new ColumnSet<Alert>()
        .Text("DAC_CODE", alert => alert.Report.DataCentre)
        .Text("PLATFORM_CODE", alert => alert.Key.Platform)
        .Integer("CV_NUMBER", alert => alert.Key.IsCycleFromTime ? null : alert.Key.Cycle)
        .Text("DATE_UPDATE", alert => alert.Report.Updated == default ? null : alert.Report.Updated.ToString("dd/MM/yyyy HH:mm:ss"))
        .Text("DIRECTION", alert => alert.Key.DirectionCode)
        .Text("WEB_URL", alert => WebUrl(alert.Key.Platform))
        .Text("PARAMETER", alert => alert.Change.Parameter)
        .Single("START_IMMERSION", alert => alert.Change.Pressures(alert.Report.Profile).Start)
        .Single("STOP_IMMERSION", alert => alert.Change.Pressures(alert.Report.Profile).Stop)
        .Text("OLD_QC", alert => alert.Change.Old == Flag.Blank ? "0" : $"{(char)alert.Change.Old}")
        .Text("NEW_QC", alert => $"{(char)alert.Change.New}")
        .Text("VERTICAL_SAMPLING_SCHEME", alert => alert.Report.SamplingScheme)
        .Integer("START_IMMLEVEL", alert => alert.Change.First + 1)
        .Integer("STOP_IMMLEVEL", alert => alert.Change.Last + 1)
        .Integer("PROFILE_NUMBER", alert => alert.Key.Number + 1);

    public static IEnumerable<Alert> Alerts(DecidedProfile decided, ReviewerFlags? review)
    {
        var report = decided.Report;
        var flags = review?.Over(report.Flags) ?? FlagChange.Raise(report.Flags, decided.Flags());
        return FlagChange.Differences(report.Flags, flags)
            .Where(change => change.IsAlert || change.IsLowering)
            .Select(change => new Alert(report, change));
    }

    private static string WebUrl(string platform) =>
        platform.All(char.IsAsciiDigit) ? $"https://fleetmonitoring.euro-argo.eu/float/{platform}" : "";

    public sealed record Alert(ProfileReport Report, FlagChange Change)
    {
        public ProfileKey Key => Report.Key;
    }
}
