using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;
using ArgoQc.Reviews;

namespace ArgoQc.Formats.Writing;

/// <summary>Data centres' table of flag changes: a row for each date, position or run of levels that is doubted or cleared.</summary>
internal static class CoriolisFeedback
{
    public static ColumnSet<Alert> Columns { get; } = new ColumnSet<Alert>()
        .Text("DAC_CODE", alert => alert.Report.DataCentre)
        .Text("PLATFORM_CODE", alert => alert.Key.Platform)
        .Integer("CV_NUMBER", alert => alert.Key.IsCycleFromTime ? null : alert.Key.Cycle)
        .Text("DATE_UPDATE", alert => alert.Report.Updated == default ? null : alert.Report.Updated.ToString("dd/MM/yyyy HH:mm:ss"))
        .Text("DIRECTION", alert => alert.Key.DirectionCode)
        .Text("WEB_URL", alert => WebUrl(alert.Key.Platform))
        .Text("PARAMETER", alert => alert.Parameter)
        .Single("START_IMMERSION", alert => alert.Run?.Pressures(alert.Report.Profile).Start ?? float.NaN)
        .Single("STOP_IMMERSION", alert => alert.Run?.Pressures(alert.Report.Profile).Stop ?? float.NaN)
        .Text("OLD_QC", alert => alert.Old == Flag.Blank ? "0" : $"{(char)alert.Old}")
        .Text("NEW_QC", alert => $"{(char)alert.New}")
        .Text("VERTICAL_SAMPLING_SCHEME", alert => alert.Run is null ? "" : KindOfScheme(alert.Report))
        .Integer("START_IMMLEVEL", alert => alert.Run?.First + 1)
        .Integer("STOP_IMMLEVEL", alert => alert.Run?.Last + 1)
        .Integer("PROFILE_NUMBER", alert => alert.Key.Number + 1);

    public static IEnumerable<Alert> Alerts(DecidedProfile decided, IReadOnlyList<Review> reviews)
    {
        var report = decided.Report;
        var final = FinalFlags.InRealTime(decided, reviews);
        var adjusted = AdjustedFlags.ForFile(decided, reviews);
        return
        [
            .. OfStation(report, "DAT$", report.StationFlags?.Time, final.Time),
            .. OfStation(report, "POS$", report.StationFlags?.Position, final.Position),
            .. OfLevels(report, suffix: "", report.Flags, final.Levels),
            .. adjusted is null ? [] : OfLevels(report, ArgoFileFlagger.Adjusted, report.Adjusted?.Flags, adjusted),
        ];
    }

    private static IEnumerable<Alert> OfLevels(ProfileReport report, string suffix, LevelFlags? own, LevelFlags final) =>
        FlagChange.Differences(own, final)
            .Where(change => change.IsAlert || change.IsLowering)
            .Select(change => new Alert(report, change.Parameter + suffix, change.Old, change.New, change));

    private static Alert[] OfStation(ProfileReport report, string parameter, Flag? own, Flag? final)
    {
        var old = own ?? Flag.Blank;
        var flag = final ?? Flag.Blank;
        var change = new FlagChange(parameter, First: 0, Last: 0, old, flag);
        return flag != old && (change.IsAlert || change.IsLowering) ? [new Alert(report, parameter, old, flag, Run: null)] : [];
    }

    /// <summary>Coriolis writes only what stands before the colon, such as "Primary sampling".</summary>
    private static string KindOfScheme(ProfileReport report) => report.Profile.IsFloat ? report.SamplingScheme.Split(':')[0] : "";

    private static string WebUrl(string platform) =>
        platform.All(char.IsAsciiDigit) ? $"https://fleetmonitoring.euro-argo.eu/float/{platform}" : "";

    /// <param name="Run">Null for the date and the position.</param>
    public sealed record Alert(ProfileReport Report, string Parameter, Flag Old, Flag New, FlagChange? Run)
    {
        public ProfileKey Key => Report.Key;
    }
}
