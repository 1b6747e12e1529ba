using ArgoQc.Alerts;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Cleaning;
using ArgoQc.Formats.Reading;
using ArgoQc.Models;

namespace ArgoQc.Checking;

/// <summary>Decides on files and keeps their usable values.</summary>
/// <param name="filter">Picks what is given out. A float's other profiles still serve as its history.</param>
public sealed class FileCleaning(QcModel model, ProfileFilter filter, ExclusionList? exclusions)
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

    /// <summary>The same with each float's calibration in place of the real-time correction.</summary>
    public ProfileCalibrations WriteCalibrated(
        FloatStream floats, CleanWriter writer, IProgress<string>? progress, CancellationToken cancellation)
    {
        var calibrations = new ProfileCalibrations(filter);
        foreach (var (done, calibrated) in CalibratedFloat.OfFiles(floats, model, filter, choice: null, cancellation).Index())
        {
            calibrations.Add(calibrated);
            foreach (var decided in calibrated.Profiles.Where(decided => filter.Picks(decided.Report)))
            {
                writer.Write(CleanProfile.Of(exclusions?.Apply(decided) ?? decided, reviews: [], calibrations.Of(decided.Report.Key)));
            }

            progress?.Report($"cleaning: {done + 1:N0} of {floats.FloatCount:N0} floats");
        }

        return calibrations;
    }

    private List<CleanProfile> Clean(IReadOnlyList<ProfileReport> reports, CancellationToken cancellation)
    {
        if (!reports.Any(filter.Picks))
        {
            return [];
        }

        var picked = new Checker(model).Check(reports, cancellation).Where(decided => filter.Picks(decided.Report));
        return [.. picked.Select(decided => CleanProfile.Of(exclusions?.Apply(decided) ?? decided, reviews: []))];
    }
}
