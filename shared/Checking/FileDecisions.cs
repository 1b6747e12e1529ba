using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models;

namespace ArgoQc.Checking;

/// <summary>
/// The decisions on the profiles of one file. Each version of a profile has its own, as an older one may have other levels.
/// </summary>
public sealed class FileDecisions
{
    private readonly Dictionary<(ProfileKey, ReportVersion), Decision> _decisions = [];

    /// <summary>Takes in what the file says about one float.</summary>
    /// <param name="newest">The decisions on that float's newest profiles, from this file and any others.</param>
    internal void Add(QcModel model, IEnumerable<ProfileReport> reports, IReadOnlyList<DecidedProfile> newest)
    {
        var current = newest.ToDictionary(decided => decided.Report.Key);
        foreach (var report in reports)
        {
            var winner = current[report.Key];
            var isSame = IsSameMeasurement(report.Profile, winner.Report.Profile)
                && report.IsPositionDoubted == winner.Report.IsPositionDoubted;
            _decisions[(report.Key, ReportVersion.Of(report))] = isSame ? winner.Decision : DecideOlder(model, report, newest);
        }
    }

    /// <exception cref="InvalidDataException">The file did not hold this profile when it was decided.</exception>
    public Decision On(ProfileReport report) =>
        _decisions.GetValueOrDefault((report.Key, ReportVersion.Of(report)))
            ?? throw new InvalidDataException("it changed while it was being checked");

    private static Decision DecideOlder(QcModel model, ProfileReport older, IReadOnlyList<DecidedProfile> newest)
    {
        var history = newest.Select(decided => decided.Report.Profile).ToList();
        return DecidedProfile.Of(older, model.Decide([older.Profile], history)[0]).Decision;
    }

    private static bool IsSameMeasurement(Profile a, Profile b) => (a.Time, a.Latitude, a.Longitude) == (b.Time, b.Latitude, b.Longitude)
        && a.Pres.SequenceEqual(b.Pres) && a.Temp.SequenceEqual(b.Temp) && a.Psal.SequenceEqual(b.Psal);
}
