using ArgoQc.Alerts;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Cleaning;
using ArgoQc.Formats.Reading;

namespace ArgoQc.Checking;

/// <summary>Decides on files and keeps their usable values.</summary>
/// <param name="filter">Picks what is given out. A float's other profiles still serve as its history.</param>
public sealed class FileCleaning(Checker checker, ProfileFilter filter, ExclusionList? exclusions)
{
    /// <summary>Works on every core, and writes in key order.</summary>
    public void Write(FloatStream floats, CleanWriter writer, IProgress<string>? progress, CancellationToken cancellation)
    {
        foreach (var (done, ofFloat) in floats.Map(profiles => Clean(profiles.Reports, cancellation), cancellation).Index())
        {
            ofFloat.ForEach(writer.Write);
            progress?.Report($"cleaning: {done + 1:N0} of {floats.FloatCount:N0} floats");
        }
    }

    private List<CleanProfile> Clean(IReadOnlyList<ProfileReport> reports, CancellationToken cancellation)
    {
        if (!reports.Any(filter.Picks))
        {
            return [];
        }

        var picked = checker.Check(reports, cancellation).Where(decided => filter.Picks(decided.Report));
        return [.. picked.Select(decided => CleanProfile.Of(exclusions?.Apply(decided) ?? decided, reviews: []))];
    }
}
