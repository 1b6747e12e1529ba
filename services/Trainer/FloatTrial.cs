using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Evaluation;
using ArgoQc.Models;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Trainer;

/// <summary>What a model made of a profile that it could score.</summary>
internal readonly record struct Scored(double Score, Verdict Verdict);

/// <summary>A labelled profile that both models scored.</summary>
internal sealed record TriedProfile(bool IsFaulty, Scored Candidate, Scored Current);

/// <summary>Whether each model caught a planted fault. One that flags the profile without the fault too has not.</summary>
internal sealed record TriedFault(string Name, bool CandidateCaught, bool CurrentCaught);

/// <summary>What the new model and the one in use made of one held-out float.</summary>
/// <param name="Faults">Empty if none of its cycles can take them.</param>
internal sealed record FloatTrial(string Platform, IReadOnlyList<TriedProfile> Profiles, IReadOnlyList<TriedFault> Faults)
{
    /// <param name="reports">All of the float's, in key order. They count by the label that the candidate learned.</param>
    public static FloatTrial Of(QcModel candidate, QcModel current, IReadOnlyList<ProfileReport> reports)
    {
        var label = Methods.LabelOf(candidate.Method);
        List<Profile> profiles = [.. reports.Select(report => report.Profile)];
        var byCandidate = candidate.Decide(profiles);
        var byCurrent = current.Decide(profiles);
        List<TriedProfile> tried = [];
        for (var i = 0; i < reports.Count; i++)
        {
            if (Labels.IsBad(reports[i], label) is { } isFaulty && byCandidate[i].Score is { } score && byCurrent[i].Score is { } oldScore)
            {
                var ofCandidate = new Scored(score, byCandidate[i].Verdict);
                tried.Add(new TriedProfile(isFaulty, ofCandidate, new Scored(oldScore, byCurrent[i].Verdict)));
            }
        }

        List<TriedFault> faults = [];
        if (Planting.InLatestCycle(reports) is { } planting)
        {
            var sound = profiles.IndexOf(planting.Sound);
            var candidatePasses = byCandidate[sound].Verdict == Verdict.Good;
            var currentPasses = byCurrent[sound].Verdict == Verdict.Good;
            foreach (var (ofCandidate, ofCurrent) in planting.Try(candidate).Zip(planting.Try(current)))
            {
                faults.Add(
                    new TriedFault(ofCandidate.Fault.Name, ofCandidate.IsFlagged && candidatePasses, ofCurrent.IsFlagged && currentPasses));
            }
        }

        return new FloatTrial(reports[0].Key.Platform, tried, faults);
    }
}
