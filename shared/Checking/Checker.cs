using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Models;

namespace ArgoQc.Checking;

/// <summary>Decides on files or profiles with one model. It keeps no state, and is safe to use from many threads.</summary>
public sealed class Checker(QcModel model)
{
    /// <summary>Decides on the newest version of each profile, in key order. The reports may be of any floats, in any order.</summary>
    public List<DecidedProfile> Check(IEnumerable<ProfileReport> reports, CancellationToken cancellation = default)
    {
        var decided = new List<DecidedProfile>();
        foreach (var ofFloat in ReportVersion.Newest(reports).GroupBy(report => report.Key.Platform))
        {
            cancellation.ThrowIfCancellationRequested();
            decided.AddRange(DecideFloat([.. ofFloat]));
        }

        return decided;
    }

    /// <summary>Decides on every core, and gives a float's decisions at a time, in key order.</summary>
    /// <param name="copies">Saves each file's flagged copy once its last float is decided.</param>
    public IEnumerable<List<DecidedProfile>> Check(FloatStream floats, FlaggedFolder? copies, CancellationToken cancellation = default)
    {
        var results = floats.Map(profiles => new { Profiles = profiles, Decided = DecideFloat(profiles.Reports) }, cancellation);
        foreach (var result in results)
        {
            yield return result.Decided;
            copies?.Add(model, result.Profiles, result.Decided, cancellation);
        }
    }

    /// <summary>Decides on every version of every profile in one file, as its flagged copy needs.</summary>
    public FileDecisions CheckFile(IReadOnlyList<ProfileReport> reports, CancellationToken cancellation = default)
    {
        var decisions = new FileDecisions();
        foreach (var ofFloat in reports.GroupBy(report => report.Key.Platform))
        {
            decisions.Add(model, ofFloat, Check(ofFloat, cancellation));
        }

        return decisions;
    }

    private List<DecidedProfile> DecideFloat(IReadOnlyList<ProfileReport> reports)
    {
        var decisions = model.Decide([.. reports.Select(report => report.Profile)]);
        return [.. reports.Zip(decisions, DecidedProfile.Of)];
    }
}
