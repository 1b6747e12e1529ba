using ArgoQc.Argo.Decisions;
using ArgoQc.Learning.Trees;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Judging;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>What the learned evidence holds against single levels.</summary>
internal static class LevelFaults
{
    // Levels this near the worst are one fault with it, and share its probability.
    private const double NearWorst = 0.8;

    /// <summary>The levels share out the profile's probability of a local fault, which has also seen the float's history.</summary>
    public static IEnumerable<PossibleFault> Learned(Description description, Risk risk)
    {
        var isSure = risk.Local >= OrdinaryEnds.SureFrom;
        var levels = isSure ? description.Levels : Array.FindAll(description.Levels, level => !level.IsOrdinary);
        var worst = TreeEnsemble.Probability(isSure ? description.Worst.LogOdds : description.WorstUnusual);
        var any = 1 - levels.Aggregate(1.0, (none, level) => none * (1 - TreeEnsemble.Probability(level.LogOdds)));
        foreach (var level in levels)
        {
            var own = TreeEnsemble.Probability(level.LogOdds);
            var share = own >= NearWorst * worst ? own / worst : own / any;
            Finding Explain() => ShapeFindings.OfLevel(description.Shape, level.Index);
            yield return new PossibleFault(risk.Local * Math.Min(1, share), level.Index, level.Index, Explain)
            {
                TempShare = float.IsNaN(description.Shape.Column.Psal[level.Index]) ? 1 : level.TempShare,
            };
        }
    }

    public static IEnumerable<PossibleFault> OfConventions(Description description)
    {
        var shape = description.Shape;
        foreach (var level in description.Levels.Where(level => level.Convention > 0))
        {
            var what = level.Index == shape.Column.Count - 1 ? "is the deepest" : "ends the continuous sampling";
            var where = FindingText.Where(shape.PresAt(level.Index), shape.PresAt(level.Index));
            Finding Explain() => Finding.Described(FaultKind.Convention, $"the level {where} {what}, and some centres reject such levels");
            yield return new PossibleFault(level.Convention, level.Index, level.Index, Explain) { TempShare = level.TempShare };
        }
    }
}
