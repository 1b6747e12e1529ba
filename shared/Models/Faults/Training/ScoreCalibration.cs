using ArgoQc.Learning.Measures;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Models.Faults.Training;

/// <summary>Sets the probabilities, the thresholds and the correction's errors from held-out floats.</summary>
public static class ScoreCalibration
{
    // The share of sound profiles that may be bad. The fits that measure it saw fewer floats, so the final one does a little better.
    internal const double BadShare = 0.008;

    // A suspect profile is more likely faulty than not.
    private const double Even = 0.5;

    // Three in ten of the corpus' profiles are faulty, as it is rich in long-lived, failed floats. The probabilities are for a stream
    // with one in five, whose log-odds are lower by this.
    private const double StreamLogOdds = -0.5;

    // The share of accepted salinities that a sensor's fault may give flag 4. Single levels and the tests add to it.
    private const double RejectedShare = 0.0011;

    // Of the profiles that reviewers corrected by less than the first size, this share may be corrected by more than the second.
    private const double NeedlessShare = 0.033;
    private const double Uncorrected = 0.005;
    private const double Noticeable = 0.01;

    private const double OutsideTwoErrors = 0.07;
    private const int LeastProfiles = 20;

    /// <summary>For want of held-out floats: bad when sound is very unlikely, and suspect when it is less likely than not.</summary>
    public static Thresholds Unmeasured { get; } = new(Bad: 0.2, Suspect: Even);

    /// <param name="curves">To be kept as they are; null to fit them too.</param>
    public static (Calibration Calibration, Thresholds Thresholds) Fit(IEnumerable<HeldOutProfile> heldOut, Calibration? curves = null)
    {
        var profiles = heldOut.ToList();
        if (profiles.Count(profile => profile is { IsByAtlas: false, Row.Label.Kind: ReviewKind.Sound }) < LeastProfiles)
        {
            return (curves ?? Calibration.Unmeasured, Unmeasured);
        }

        var calibration = (curves ?? FitProbabilities(profiles)).WithLogOddsAdded(StreamLogOdds);
        var risks = HeldOutProfile.Risks(profiles, calibration);
        var rejectFrom = AmongAcceptedSalinities(risks, risk => risk.Gross, RejectedShare);
        calibration = calibration with { RejectFrom = Math.Clamp(rejectFrom, 0.5, 0.99) };
        var bad = Math.Clamp(Quantiles.Exceeded(FaultsOfSound(risks), BadShare), Even, 0.98);
        return (FitCorrection(profiles, calibration), new Thresholds(Bad: 1 - bad, Suspect: Even));
    }

    /// <summary>The curves alone, which is all that a score needs.</summary>
    public static Calibration FitProbabilities(IEnumerable<HeldOutProfile> heldOut)
    {
        var cases = heldOut
            .Where(profile => profile.Row.Label.IsFaulty is not null)
            .ToLookup(one => one.IsByAtlas);
        static bool HasFailedSensor(HeldOutProfile one) => one.Row.Label.Kind is ReviewKind.Gross or ReviewKind.Offset;
        PlattScaling Sensor(bool byAtlas) =>
            PlattScaling.Fit([.. cases[byAtlas].Select(one => (one.LogOdds.Sensor, HasFailedSensor(one)))]);
        var local = cases[false]
            .Where(one => one.Row.Label.Kind != ReviewKind.Gross)
            .Select(one => (one.LogOdds.Local, one.Row.HasUnfailedRejections));
        return Calibration.Unmeasured with
        {
            Sensor = Sensor(byAtlas: false),
            SensorByAtlas = Sensor(byAtlas: cases[true].Count() >= LeastProfiles),
            Local = PlattScaling.Fit([.. local]),
        };
    }

    private static List<(double Probability, double Weight)> FaultsOfSound(List<(HeldOutProfile Profile, Risk Risk)> risks)
    {
        var sound = risks.FindAll(pair => pair.Profile.Row.Label.Kind == ReviewKind.Sound);
        var headline = sound.FindAll(pair => pair.Profile.Row.IsHeadline);
        return (headline.Count >= LeastProfiles ? headline : sound).ConvertAll(pair => (1 - pair.Profile.Score(pair.Risk), 1.0));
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
        IEnumerable<(double Reviewed, Risk Risk)> Known(Calibration tried) =>
            from pair in HeldOutProfile.Risks(profiles, tried)
            where pair.Profile.Row.Report.PsalCorrection is not null && !float.IsNaN(pair.Profile.Measurements.Offset)
            select ((double)pair.Profile.Row.Report.PsalCorrection.GetValueOrDefault(), pair.Risk);

        var needless = Known(calibration with { CorrectFrom = 0 })
            .Where(one => Math.Abs(one.Reviewed) < Uncorrected)
            .Select(one => (Math.Abs(one.Risk.Correction()?.Size ?? 0) > Noticeable ? one.Risk.AnySensor : 0, 1.0));
        calibration = calibration with { CorrectFrom = Math.Clamp(Quantiles.Exceeded(needless, NeedlessShare), 0.1, Even) };

        var misses = Known(calibration)
            .Select(one => (one.Reviewed, Given: one.Risk.Correction().GetValueOrDefault()))
            .ToLookup(pair => pair.Given.Size != 0, pair => (Math.Abs(pair.Given.Size - pair.Reviewed) / (2 * pair.Given.Error), 1.0));
        double Scale(bool isCorrected) =>
            misses[isCorrected].Count() < LeastProfiles ? 1 : Math.Max(1, Quantiles.Exceeded(misses[isCorrected], OutsideTwoErrors));
        return calibration with { CorrectedError = Scale(isCorrected: true), UncorrectedError = Scale(isCorrected: false) };
    }
}
