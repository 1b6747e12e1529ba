using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Algebra;
using ArgoQc.Learning.Measures;
using ArgoQc.Models;

namespace ArgoQc.Trainer;

/// <summary>Whether a new model is to replace the one in use, and why. docs/operations.md lists the rules.</summary>
internal sealed record PromotionCheck(bool IsBetter, string Explanation)
{
    public const int FewestFloats = 20;

    // Faults come in runs, so it is floats and not profiles that must be many.
    private const int FewestFloatsOfEachClass = 10;
    private const int FewestPlantedFloats = 10;

    // What chance alone may add to the share of sound profiles that are bad, and that raise any alarm.
    private const double BadMargin = 0.005;
    private const double AlarmMargin = 0.01;

    // The share of false alarms that the thresholds are set for.
    private const double UsualAlarms = 0.05;

    // What chance alone may take from the share that is caught of all planted faults, and of one kind.
    private const double PlantedMargin = 0.02;
    private const double KindMargin = 0.1;

    // A store that holds just the floats of the model in use trains on four fifths of them.
    private const double LeastCoverage = 2.0 / 3;

    /// <param name="heldOut">Whole floats in key order.</param>
    public static PromotionCheck Of(
        QcModel candidate, QcModel current, IReadOnlyList<ProfileReport> heldOut, CancellationToken cancellation)
    {
        var floats = heldOut.GroupBy(report => report.Key.Platform).Select(reports => reports.ToList()).ToList();
        var trials = Cores.Map(floats, reports => FloatTrial.Of(candidate, current, reports), cancellation);
        return Of(trials, candidate.Card.TrainedOn, current.Card.TrainedOn, current.Id);
    }

    public static PromotionCheck Of(IEnumerable<FloatTrial> trials, TrainingData candidateData, TrainingData currentData, string currentId)
    {
        List<FloatTrial> floats = [.. trials.Where(trial => trial.Profiles.Count > 0)];
        List<string> reasons = [];
        var measured = "";
        if (TooFewFloats(floats) is { } tooFew)
        {
            reasons.Add(tooFew);
        }
        else
        {
            var aucs = CompareAucs(floats);
            measured = $"AUC {aucs.First.Value:F4} against {aucs.Second.Value:F4} for {currentId}, on {Describe(floats, currentData)}";
            string?[] found = [NoGain(aucs), MoreFalseAlarms([.. floats.SelectMany(trial => trial.Profiles)]), FewerPlantedFaults(floats)];
            reasons.AddRange(found.OfType<string>());
            if (reasons.Count == 0)
            {
                measured += $": a gain of {Range(aucs.Gain)}, with no more false alarms and no fewer planted faults caught";
            }
        }

        if (LessCoverage(candidateData, currentData) is { } narrower)
        {
            reasons.Add(narrower);
        }

        var sentences = reasons.Prepend(measured).Where(sentence => sentence.Length > 0);
        return new PromotionCheck(reasons.Count == 0, string.Join("; ", sentences));
    }

    private static string? TooFewFloats(List<FloatTrial> floats)
    {
        var faulty = floats.Count(trial => trial.Profiles.Any(profile => profile.IsFaulty));
        var sound = floats.Count(trial => trial.Profiles.Any(profile => !profile.IsFaulty));
        if (floats.Count >= FewestFloats && Math.Min(faulty, sound) >= FewestFloatsOfEachClass)
        {
            return null;
        }

        return $"too few floats to compare on: {floats.Count} are held out, {faulty} with faulty and {sound} with sound profiles, "
            + $"and a comparison needs {FewestFloats}, {FewestFloatsOfEachClass} of each kind";
    }

    private static PairedAucs CompareAucs(List<FloatTrial> floats)
    {
        var cases =
            from trial in floats
            from profile in trial.Profiles
            select (profile.Candidate.Score, profile.Current.Score, profile.IsFaulty, trial.Platform);
        return ClusterBootstrap.Compare(cases, seed: 0) ?? throw new InvalidOperationException("The profiles are of one class.");
    }

    private static string Describe(List<FloatTrial> floats, TrainingData currentData)
    {
        var text = $"{floats.Sum(trial => trial.Profiles.Count):N0} profiles of {floats.Count:N0} held-out floats";
        var seen = floats.Select(trial => trial.Platform).Intersect(currentData.Floats).Count();
        return seen == 0 ? text : $"{text} (the model in use learned from {seen:N0} of them, which favours it)";
    }

    private static string Range(Estimate gain) => $"{gain.Low:+0.0000;-0.0000} to {gain.High:+0.0000;-0.0000}";

    private static string? NoGain(PairedAucs aucs)
    {
        if (!(aucs.First.Low > 0.5))
        {
            return "it ranks faults no better than chance";
        }

        if (aucs.Gain.High < 0)
        {
            return "it ranks faults worse";
        }

        return aucs.Gain.Low > 0 ? null : $"it is not clearly better: on other floats the change may be {Range(aucs.Gain)}";
    }

    private static string? MoreFalseAlarms(List<TriedProfile> profiles)
    {
        (double Candidate, double Current) Shares(bool isFaulty, Func<Verdict, bool> counts)
        {
            var ofClass = profiles.FindAll(profile => profile.IsFaulty == isFaulty);
            return (
                ofClass.Average(profile => counts(profile.Candidate.Verdict) ? 1 : 0),
                ofClass.Average(profile => counts(profile.Current.Verdict) ? 1 : 0));
        }

        var alarms = Shares(isFaulty: false, verdict => verdict != Verdict.Good);
        var bad = Shares(isFaulty: false, verdict => verdict == Verdict.Bad);
        var caught = Shares(isFaulty: true, verdict => verdict != Verdict.Good);

        // A model that is quiet because it is blind sets no standard.
        if (caught.Current < caught.Candidate / 2 && alarms.Candidate <= UsualAlarms)
        {
            return null;
        }

        if (alarms.Candidate > alarms.Current + AlarmMargin)
        {
            return $"it raises more false alarms: on {alarms.Candidate:0.0%} of sound profiles, against {alarms.Current:0.0%}";
        }

        return bad.Candidate > bad.Current + BadMargin
            ? $"it calls more sound profiles bad: {bad.Candidate:0.0%}, against {bad.Current:0.0%}"
            : null;
    }

    private static string? FewerPlantedFaults(List<FloatTrial> floats)
    {
        var planted = floats.Count(trial => trial.Faults.Count > 0);
        if (planted < FewestPlantedFloats)
        {
            return $"too few floats to plant faults in: {planted} have sound, deep cycles in a row, and that needs {FewestPlantedFloats}";
        }

        var faults = floats.SelectMany(trial => trial.Faults).ToList();
        var all = Catches.Of("", faults);
        if (all.Loss > PlantedMargin)
        {
            return $"it catches fewer planted faults: {all.Candidate:0%}, against {all.Current:0%}";
        }

        var kinds = faults.GroupBy(fault => fault.Name, (name, ofKind) => Catches.Of(name, [.. ofKind]));
        var worst = kinds.Where(kind => kind.Loss > KindMargin && kind.IsLossClear).MaxBy(kind => kind.Loss);
        return worst is null
            ? null
            : $"it catches less of one planted fault, {worst.Name}: {worst.Candidate:0%}, against {worst.Current:0%}";
    }

    private static string? LessCoverage(TrainingData candidate, TrainingData current)
    {
        if (candidate.Profiles >= LeastCoverage * current.Profiles && candidate.Floats.Count >= LeastCoverage * current.Floats.Count)
        {
            return null;
        }

        return $"it learned from only {candidate.Profiles:N0} profiles of {candidate.Floats.Count:N0} floats, and the model in use from "
            + $"{current.Profiles:N0} of {current.Floats.Count:N0}, so it may be worse on floats unlike the store's";
    }

    /// <summary>The shares of some planted faults that each model caught.</summary>
    /// <param name="IsLossClear">By McNemar's test, at two standard deviations.</param>
    private sealed record Catches(string Name, double Candidate, double Current, bool IsLossClear)
    {
        public double Loss => Current - Candidate;

        public static Catches Of(string name, List<TriedFault> faults)
        {
            var lost = faults.Count(fault => fault.CurrentCaught && !fault.CandidateCaught);
            var gained = faults.Count(fault => fault.CandidateCaught && !fault.CurrentCaught);
            return new Catches(
                name,
                Candidate: faults.Average(fault => fault.CandidateCaught ? 1 : 0),
                Current: faults.Average(fault => fault.CurrentCaught ? 1 : 0),
                IsLossClear: lost - gained > 2 * Math.Sqrt(lost + gained));
        }
    }
}
