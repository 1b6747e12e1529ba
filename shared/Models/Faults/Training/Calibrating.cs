using ArgoQc.Learning.Measures;
using ArgoQc.Learning.Trees;
using ArgoQc.Models.Faults.Deciding;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Labelling;
using ArgoQc.Models.Paper;

namespace ArgoQc.Models.Faults.Training;

/// <summary>A reviewed profile as measured by a fit that never saw its float.</summary>
/// <param name="FailsBindingTest">Whether such a test gives some value flag 4.</param>
public sealed record HeldOutProfile(TrainingRow Row, FaultParts Parts, Measurements Measurements, bool FailsBindingTest)
{
    public Risk Risk(Calibration calibration) => new(Parts with { Calibration = calibration }, Measurements);

    public double Score(Risk risk) => (1 - risk.Fault) * (FailsBindingTest ? Assessment.KeptAfterTest : 1);
}

/// <summary>Sets the probabilities, the thresholds and the correction's errors from held-out floats.</summary>
public static class Calibrating
{
    // The shares of sound profiles that may be bad and may raise any alarm. Each lies a little under what is promised, since a few
    // floats make most false alarms and other floats will differ.
    private const double BadShare = 0.008;
    private const double AlarmShare = 0.04;

    // The shares of accepted salinities that a sensor's fault may flag at all, and with 4. Single levels and the tests add to them.
    private const double FlaggedShare = 0.012;
    private const double RejectedShare = 0.0011;

    // Of the profiles that reviewers corrected by less than the first size, this share may be corrected by more than the second.
    private const double NeedlessShare = 0.04;
    private const double Uncorrected = 0.005;
    private const double Noticeable = 0.01;

    private const double OutsideTwoErrors = 0.07;
    private const int LeastProfiles = 20;

    /// <summary>For want of held-out floats: bad when sound is very unlikely, and suspect when it is less likely than not.</summary>
    public static Thresholds Unmeasured { get; } = new(Bad: 0.2, Suspect: 0.5);

    /// <param name="curves">To be kept as they are; null to fit them too.</param>
    public static (Calibration Calibration, Thresholds Thresholds) Fit(IEnumerable<HeldOutProfile> heldOut, Calibration? curves = null)
    {
        var profiles = heldOut.Where(profile => profile.Row.Label.IsFaulty is not null).ToList();
        if (profiles.Count(profile => profile.Row.Label.Kind == ReviewKind.Sound) < LeastProfiles)
        {
            return (curves ?? Calibration.Unmeasured, Unmeasured);
        }

        var calibration = curves ?? FitProbabilities(profiles);
        var risks = profiles.ConvertAll(profile => (Profile: profile, Risk: profile.Risk(calibration)));
        var rejectFrom = AmongAcceptedSalinities(risks, risk => risk.Gross, RejectedShare);
        calibration = calibration with { RejectFrom = Math.Clamp(rejectFrom, 0.5, 0.99) };
        return (FitCorrection(profiles, calibration), FitThresholds(risks));
    }

    /// <summary>The two curves alone, which is all that a score needs.</summary>
    public static Calibration FitProbabilities(IReadOnlyCollection<HeldOutProfile> profiles)
    {
        var sensor = profiles.Select(profile => (
            profile.Parts.Trees.SensorLogOdds(profile.Measurements),
            profile.Row.Label.Kind is ReviewKind.Gross or ReviewKind.Offset));
        var local = profiles
            .Where(profile => profile.Row.Label.Kind != ReviewKind.Gross)
            .Select(profile => (profile.Parts.Trees.LocalLogOdds(profile.Measurements), profile.Row.Label.RejectedLevels > 0));
        return Calibration.Unmeasured with { Sensor = PlattScaling.Fit([.. sensor]), Local = PlattScaling.Fit([.. local]) };
    }

    private static Thresholds FitThresholds(List<(HeldOutProfile Profile, Risk Risk)> risks)
    {
        var sound = risks.FindAll(pair => pair.Profile.Row.Label.Kind == ReviewKind.Sound);
        var headline = sound.FindAll(pair => Eligibility.IsHeadline(pair.Profile.Row.Report.Profile));
        var faults = (headline.Count >= LeastProfiles ? headline : sound).ConvertAll(pair => (1 - pair.Profile.Score(pair.Risk), 1.0));

        // When the sensor is the likelier fault, its values bear the whole profile's verdict.
        var flagged = AmongAcceptedSalinities(risks, risk => risk.Sensor >= risk.Local ? risk.Fault : risk.AnySensor, FlaggedShare);

        // A physical measure past its limit always raises an alarm.
        var atLimit = TreeEnsemble.Probability(risks[0].Profile.Parts.Observer.Constants.PhysicalAtLimit);
        var suspect = Math.Clamp(Math.Max(flagged, Quantiles.Exceeded(faults, AlarmShare)), 0.25, atLimit);
        var bad = Math.Clamp(Quantiles.Exceeded(faults, BadShare), Math.Max(0.5, suspect), 0.98);
        return new Thresholds(Bad: 1 - bad, Suspect: 1 - suspect);
    }

    private static double AmongAcceptedSalinities(
        List<(HeldOutProfile Profile, Risk Risk)> risks, Func<Risk, double> probability, double share)
    {
        var cases = risks
            .Where(pair => pair.Profile.Row.Label.Kind is ReviewKind.Sound or ReviewKind.Local)
            .Select(pair => (probability(pair.Risk), (double)pair.Profile.Row.Salinities));
        return Quantiles.Exceeded(cases, share);
    }

    private static Calibration FitCorrection(List<HeldOutProfile> profiles, Calibration calibration)
    {
        var known = profiles.FindAll(profile => profile.Row.Report.PsalCorrection is not null && !float.IsNaN(profile.Measurements.Offset));
        var always = calibration with { CorrectFrom = 0 };
        var needless = known
            .Where(profile => Math.Abs(Reviewed(profile)) < Uncorrected)
            .Select(profile => profile.Risk(always))
            .Select(risk => (Math.Abs(risk.Correction()?.Size ?? 0) > Noticeable ? risk.AnySensor : 0, 1.0));
        calibration = calibration with { CorrectFrom = Math.Clamp(Quantiles.Exceeded(needless, NeedlessShare), 0.1, 0.9) };

        var misses = known
            .Select(profile => (Reviewed: Reviewed(profile), Given: profile.Risk(calibration).Correction().GetValueOrDefault()))
            .ToLookup(pair => pair.Given.Size != 0, pair => (Math.Abs(pair.Given.Size - pair.Reviewed) / (2 * pair.Given.Error), 1.0));
        double Scale(bool isCorrected) =>
            misses[isCorrected].Count() < LeastProfiles ? 1 : Math.Max(1, Quantiles.Exceeded(misses[isCorrected], OutsideTwoErrors));
        return calibration with { CorrectedError = Scale(isCorrected: true), UncorrectedError = Scale(isCorrected: false) };
    }

    private static double Reviewed(HeldOutProfile profile) => profile.Row.Report.PsalCorrection.GetValueOrDefault();
}
