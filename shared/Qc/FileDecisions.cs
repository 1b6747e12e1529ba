using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models;

namespace ArgoQc.Qc;

/// <summary>
/// The decisions on the profiles of one file. Each version of a profile has its own, as an older one may have other levels.
/// </summary>
public sealed class FileDecisions
{
    private readonly Dictionary<(ProfileKey, ReportVersion), Decision> _decisions = [];

    /// <summary>Decides on the newest version of each profile of one float, given in key order.</summary>
    public static List<DecidedProfile> DecideFloat(QcModel model, IReadOnlyList<ProfileReport> reports) =>
        [.. reports.Zip(
            model.Decide([.. reports.Select(report => report.Profile)]), (report, decision) => new DecidedProfile(report, decision))];

    /// <summary>Takes in what the file says about one float.</summary>
    /// <param name="newest">What <see cref="DecideFloat"/> gave for that float, from this file and any others.</param>
    public void Add(QcModel model, IEnumerable<ProfileReport> reports, IReadOnlyList<DecidedProfile> newest)
    {
        var current = newest.ToDictionary(decided => decided.Report.Key);
        foreach (var report in reports)
        {
            var profile = report.Profile;
            var winner = current[report.Key];
            _decisions[(report.Key, ReportVersion.Of(report))] = IsSameMeasurement(profile, winner.Report.Profile)
                ? winner.Decision
                : model.Decide(
                    [new ProfileTerms(profile, model.Terms(ProfilePath.Of(profile)))],
                    [.. newest.Select(decided => decided.Report.Key == report.Key ? profile : decided.Report.Profile)])[0];
        }
    }

    /// <exception cref="InvalidDataException">The file did not hold this profile when it was decided.</exception>
    public Decision On(ProfileReport report) =>
        _decisions.GetValueOrDefault((report.Key, ReportVersion.Of(report)))
            ?? throw new InvalidDataException("it changed while it was being checked");

    private static bool IsSameMeasurement(Profile a, Profile b) => (a.Time, a.Latitude, a.Longitude) == (b.Time, b.Latitude, b.Longitude)
        && a.Pres.SequenceEqual(b.Pres) && a.Temp.SequenceEqual(b.Temp) && a.Psal.SequenceEqual(b.Psal);
}
