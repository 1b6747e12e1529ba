using ArgoQc.Checking;
using ArgoQc.Formats.Cleaning;
using ArgoQc.Storage;

namespace ArgoQc.Exporting;

/// <summary>Keeps the usable values of a store's profiles.</summary>
/// <param name="Outdated">The profiles left out because their revised values await a decision.</param>
/// <param name="LackingAdjusted">Those left out because an earlier release stored them without their adjusted values.</param>
public sealed record StoreCleaning(int Outdated, int LackingAdjusted)
{
    public static async Task<ProfileCalibrations> CalibrateAsync(
        Store store, Selection selection, IProgress<string>? progress, CancellationToken cancellation)
    {
        var calibrations = new ProfileCalibrations(selection.Filter);
        var done = 0;
        await foreach (var calibrated in new StoreCalibration(store).ReadAsync(selection.Filter, choice: null, cancellation))
        {
            calibrations.Add(calibrated);
            done++;
            progress?.Report($"calibrating: {done:N0} floats");
        }

        return calibrations;
    }

    /// <param name="calibrations">Null keeps the real-time corrections, wherever no calibration has been accepted.</param>
    public static async Task<StoreCleaning> WriteAsync(
        Store store, Selection selection, ProfileCalibrations? calibrations, CleanWriter writer, IProgress<string>? progress,
        CancellationToken cancellation)
    {
        var outdated = 0;
        var lackingAdjusted = 0;
        await foreach (var profile in StoredProfiles.ReadAsync(store, selection, progress, cancellation))
        {
            if (profile.IsOutdated)
            {
                outdated++;
            }
            else if (profile.Decided.Report.LacksAdjusted)
            {
                lackingAdjusted++;
            }
            else
            {
                var computed = calibrations?.Of(profile.Decided.Report.Key);
                writer.Write(CleanProfile.Of(profile.Decided, profile.Reviews, computed) with { Change = profile.Change });
            }
        }

        return new StoreCleaning(outdated, lackingAdjusted);
    }
}
