using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Calibrating;
using ArgoQc.Models;

namespace ArgoQc.Evaluation.Hindsight;

/// <summary>How the calibration met an offset that was added to a healthy float's raw salinities.</summary>
/// <param name="Miss">The mean distance of its correction from the planted one, over the spoilt cycles.</param>
/// <param name="MissOfChange">The same for the change in its correction, which allows for a drift that the float already had.</param>
/// <param name="IsPlaced">Whether a jump was found within two cycles of the planted one; null for a drift.</param>
internal sealed record PlantedDrift(string Fault, double Miss, double MissOfChange, bool? IsPlaced)
{
    private const double Drift = 0.05;
    private const double Jump = 0.03;
    private const int JumpReach = 2;

    /// <param name="unspoilt">The float's calibration as it is.</param>
    public static List<PlantedDrift> Try(FloatCalibration unspoilt, QcModel model)
    {
        var count = unspoilt.Cycles.Count;
        var middle = count / 2;
        var (first, last) = (unspoilt.Cycles[0].Key.Cycle, unspoilt.Cycles[^1].Key.Cycle);
        double[] drift = [.. unspoilt.Cycles.Select(cycle => Drift * (cycle.Key.Cycle - first) / (last - first))];
        double[] jump = [.. Enumerable.Range(0, count).Select(place => place < middle ? 0 : Jump)];

        var ofJump = Corrections(unspoilt, jump, model);
        var isPlaced = Enumerable.Range(middle - JumpReach, (2 * JumpReach) + 1).Any(place => ofJump[place - 1] - ofJump[place] > Jump / 2);
        return
        [
            Of($"a drift to {Drift}", drift, Corrections(unspoilt, drift, model), unspoilt),
            Of($"a jump of {Jump}", jump, ofJump, unspoilt) with { IsPlaced = isPlaced },
        ];
    }

    private static PlantedDrift Of(string fault, double[] offsets, double[] corrections, FloatCalibration unspoilt)
    {
        var spoilt = Enumerable.Range(0, offsets.Length).Where(place => offsets[place] > 0).ToList();
        double Left(int place) => corrections[place] + offsets[place];

        return new PlantedDrift(
            fault,
            Miss: spoilt.Average(place => Math.Abs(Left(place))),
            MissOfChange: spoilt.Average(place => Math.Abs(Left(place) - (unspoilt.Cycles[place].PsalCorrection ?? 0))),
            IsPlaced: null);
    }

    /// <summary>A cycle that gets no number counts as not corrected.</summary>
    private static double[] Corrections(FloatCalibration unspoilt, double[] offsets, QcModel model)
    {
        static Profile Spoil(CalibratedCycle cycle, double offset)
        {
            var profile = cycle.Measured.Report.Profile;
            return profile with { Psal = Array.ConvertAll(profile.Psal, psal => psal + (float)offset) };
        }

        List<Profile> profiles = [.. unspoilt.Cycles.Zip(offsets, Spoil)];
        var reports = profiles.Select(profile => new ProfileReport { Profile = profile });
        var measured = new Calibrator(model).Measure([.. reports.Zip(model.Decide(profiles), DecidedProfile.Of)]);
        return [.. FloatCalibration.Fit(measured).Cycles.Select(cycle => cycle.PsalCorrection ?? 0)];
    }
}
