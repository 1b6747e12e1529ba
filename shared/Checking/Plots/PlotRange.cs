using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Judging;

namespace ArgoQc.Checking.Plots;

/// <summary>The span of an axis: the plausible values, so that one wild value cannot flatten the rest.</summary>
public sealed record PlotRange(double Least, double Most)
{
    // So large a share of the values at each end is taken to be wild, unless it lies near the rest.
    private const double WildShare = 0.1;
    private const double Margin = 0.06;

    /// <summary>Spans the references and the unflagged values, the bulk of the profile, and what lies near those.</summary>
    public static PlotRange Of(Profile profile, LevelFlags flags, Parameter parameter, IEnumerable<ReferenceCurve> references)
    {
        var (possible, leastWidth) = parameter switch
        {
            Parameter.Pres => (new PlotRange(-5, 6500), 10),
            Parameter.Temp => (new PlotRange(-2.5, 40), 0.5),
            _ => (new PlotRange(2, 41), 0.05),
        };
        var values = profile.Values(parameter);
        var unflagged = values.Where((value, level) => flags.Of(parameter)[level] is not (Flag.ProbablyBad or Flag.Bad));
        var expected = references.Where(curve => curve.Parameter == parameter).SelectMany(curve => curve.Expected);
        float[] sure = [.. unflagged.Concat(expected).Where(value => possible.Holds(value))];
        float[] plausible = [.. values.Where(value => possible.Holds(value))];
        return Around(sure, plausible.Length + sure.Length > 0 ? plausible : values, leastWidth);
    }

    /// <param name="sure">Values that must be in view.</param>
    /// <param name="values">Their bulk is in view, and so is any that does not more than double the span.</param>
    public static PlotRange Around(IEnumerable<float> sure, IEnumerable<float> values, double leastWidth)
    {
        double[] sorted = [.. values.Where(float.IsFinite).Order()];
        var wild = (int)Math.Ceiling(WildShare * (sorted.Length - 1));
        var bulk = sorted.Length > 2 * wild ? sorted[wild..^wild] : sorted;
        double[] core = [.. bulk, .. sure.Where(float.IsFinite)];
        if (core.Length == 0)
        {
            return new PlotRange(0, 1);
        }

        var reach = Math.Max(core.Max() - core.Min(), leastWidth);
        var near = new PlotRange(core.Min() - reach, core.Max() + reach);
        double[] shown = [.. core, .. sorted.Where(near.Holds)];
        var width = shown.Max() - shown.Min();
        var margin = Math.Max(Margin * width, (leastWidth - width) / 2);
        return new PlotRange(shown.Min() - margin, shown.Max() + margin);
    }

    public bool Holds(double value) => value >= Least && value <= Most;
}
