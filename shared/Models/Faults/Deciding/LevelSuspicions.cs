using ArgoQc.Argo.Decisions;
using ArgoQc.Learning.Trees;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Judging;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>What the learned evidence holds against single levels.</summary>
internal static class LevelSuspicions
{
    // A secondary profile, such as a near-surface one, may well be short, and so may a ship's.
    private const double ShortSecondary = 0.05;

    // Levels this near the worst are one fault with it, and share its probability.
    private const double NearWorst = 0.8;

    // How many times the noise round it a value must stand out to be called a spike or a hook.
    private const float Clear = 3;

    /// <summary>The levels share out the profile's probability of a local fault, which has also seen the float's history.</summary>
    public static IEnumerable<Suspicion> Learned(Description description, Risk risk)
    {
        var worst = TreeEnsemble.Probability(description.Worst.LogOdds);
        var any = 1 - description.Levels.Aggregate(1.0, (none, level) => none * (1 - TreeEnsemble.Probability(level.LogOdds)));
        foreach (var level in description.Levels)
        {
            var own = TreeEnsemble.Probability(level.LogOdds);
            var share = own >= NearWorst * worst ? own / worst : own / any;
            yield return new Suspicion(risk.Local * Math.Min(1, share), level.Index, level.Index, () => Explain(description.Shape, level))
            {
                TempShare = float.IsNaN(description.Shape.Column.Psal[level.Index]) ? 1 : level.TempShare,
            };
        }
    }

    public static IEnumerable<Suspicion> OfConventions(Description description)
    {
        var shape = description.Shape;
        foreach (var level in description.Levels.Where(level => level.Convention > 0))
        {
            var what = level.Index == shape.Column.Count - 1 ? "is the deepest" : "ends the continuous sampling";
            Finding Explain() => new(
                FaultKind.Convention,
                $"the level at {Wording.Pres(shape.PresAt(level.Index))} dbar {what}, and some centres reject such levels");
            yield return new Suspicion(level.Convention, level.Index, level.Index, Explain) { TempShare = level.TempShare };
        }
    }

    public static Suspicion OfTooFewLevels(Shape shape, double probability)
    {
        Finding Explain() => new(
            FaultKind.TooFewLevels,
            $"{shape.Fullest.Count} of its levels have a pressure and another value, and a profile needs {Shape.LeastLevels}");
        var isPrimary = shape.Column.Profile is { Key.IsPrimary: true, IsFloat: true };
        return new Suspicion(isPrimary ? probability : ShortSecondary, First: 0, shape.Column.Count - 1, Explain)
        {
            TempShare = 1,
            SpoilsPres = true,
        };
    }

    /// <summary>The plainest thing that can be measured at a level. The trees' own grounds may be wider, but this is always true.</summary>
    private static Finding Explain(Shape shape, LevelScore score)
    {
        var index = score.Index;
        var pres = shape.PresAt(index);
        if (pres <= shape.DeepestAbove[index] || shape.PresAt(index + 1) <= pres)
        {
            var first = pres <= shape.DeepestAbove[index] ? shape.DeepestAbove[index] : pres;
            var second = pres <= shape.DeepestAbove[index] ? pres : shape.PresAt(index + 1);
            return new Finding(FaultKind.PressureOrder, $"a level at {second:0.0#} dbar follows one at {first:0.0#} dbar");
        }

        var psalRatio = StandingOut(shape.Psal, index);
        var tempRatio = StandingOut(shape.Temp, index);
        var isTemp = tempRatio > psalRatio || float.IsNaN(shape.Column.Psal[index]);
        var series = isTemp ? shape.Temp : shape.Psal;
        var wording = isTemp ? Wording.Temp : Wording.Psal;
        var i = series.IndexOf(index);
        var standsOut = Math.Max(psalRatio, tempRatio) > Clear;
        if (standsOut && i > 0 && i < series.Count - 1)
        {
            return wording.Spike(shape, series, index);
        }

        var isLast = i == series.Count - 1;
        if (!(standsOut && isLast) && shape.Stability.InversionAt(index) is { Size: > Stability.SlightInversion } inversion)
        {
            return Wording.Inversion(shape, inversion);
        }

        return Step(shape, series, wording, i, standsOut);
    }

    private static Finding Step(Shape shape, Series series, Wording wording, int i, bool standsOut)
    {
        if (i < 0 || series.Count < 2)
        {
            return new Finding(FaultKind.Unusual, "a level lacks its pressure or both other values");
        }

        var isLast = i == series.Count - 1;
        var isAboveLarger = isLast || Math.Abs(series[i] - series[i - 1]) > Math.Abs(series[i + 1] - series[i]);
        var top = isAboveLarger ? i - 1 : i;
        var where = Wording.Between(shape, series.Levels[top], series.Levels[top + 1]);
        var change = $"{wording.Change(series[top + 1] - series[top])} {where}";
        if (isLast)
        {
            return new Finding(standsOut ? FaultKind.Hook : FaultKind.Unusual, $"{change}, the deepest level");
        }

        const float Unpumped = 5;
        if (series.Pres[i] < Unpumped)
        {
            return new Finding(FaultKind.Unusual, $"the level at {Wording.Pres(series.Pres[i])} dbar lies at the surface, and {change}");
        }

        return new Finding(FaultKind.Unusual, change);
    }

    /// <summary>In units of the noise round the value; 0 if it is missing.</summary>
    private static float StandingOut(Series series, int level)
    {
        var i = series.IndexOf(level);
        var size = i > 0 && i < series.Count - 1 ? series.Spike(i) : series.OffNeighbours(i);
        return float.MaxNumber(0, Math.Abs(size) / series.Noise(i));
    }
}
