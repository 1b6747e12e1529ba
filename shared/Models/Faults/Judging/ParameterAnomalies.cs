using ArgoQc.Models.Faults.Water;

namespace ArgoQc.Models.Faults.Judging;

/// <summary>A run of standard pressures, both ends included, that all depart to one side by at least so many spreads.</summary>
public readonly record struct Layer(int Top, int Bottom, float InSpreads);

/// <summary>
/// One parameter against both the float's trusted cycles and the climatology. A float that moves into other water departs from its
/// history but not from the climatology, and an eddy that it has followed does the reverse, so a departure counts most when both agree.
/// </summary>
public sealed class ParameterAnomalies
{
    // In spreads.
    private const float Departing = 2.5f;
    private const float Contradicting = 3;

    // A layer stands on its own if so many other standard pressures contradict it, each with an anomaly so many times smaller.
    private const int LeastContradictions = 3;
    private const float TimesSmaller = 3;

    private readonly Constants _constants;

    public ParameterAnomalies(Anomaly history, Anomaly climatology, Constants constants)
    {
        History = history;
        Climatology = climatology;
        _constants = constants;
        OffsetInErrors = Join(history.OffsetInErrors, climatology.OffsetInErrors);
        StretchInErrors = Join(history.StretchInErrors, climatology.StretchInErrors);
        Layer = WorstLayer();
    }

    public Anomaly History { get; }

    public Anomaly Climatology { get; }

    /// <summary>The offset that all depths share, with its sign; NaN if there is nothing to compare with.</summary>
    public float OffsetInErrors { get; }

    /// <summary>The same for pressures that are wrong by a factor.</summary>
    public float StretchInErrors { get; }

    /// <summary>The two adjacent standard pressures that depart most.</summary>
    public Layer Layer { get; }

    /// <summary>The comparison that tells the size of an offset better.</summary>
    public Anomaly Clearer =>
        Math.Abs(Climatology.OffsetInErrors) > Math.Abs(History.OffsetInErrors) || !History.IsKnown ? Climatology : History;

    public float InSpreads(int k) => Join(History.InSpreads(k), Climatology.InSpreads(k));

    /// <summary>
    /// The whole run round <see cref="Layer"/> that departs, if the rest of the profile clearly does not share its anomaly.
    /// </summary>
    public (int Top, int Bottom)? LayerOnItsOwn()
    {
        var deepest = Math.Max(History.Deepest, Climatology.Deepest);
        bool Departs(int k) => k >= 0 && k <= deepest && InSpreads(k) * Math.Sign(Layer.InSpreads) > Departing;
        var top = Layer.Top;
        while (Departs(top - 1))
        {
            top--;
        }

        var bottom = Layer.Bottom;
        while (Departs(bottom + 1))
        {
            bottom++;
        }

        var anomaly = float.IsNaN(History.Median(top, bottom)) ? Climatology : History;
        var size = anomaly.Median(top, bottom);
        var contradictions = Enumerable.Range(0, deepest + 1).Count(k =>
            (k < top || k > bottom)
            && Math.Abs(anomaly.Values[k] - size) > Contradicting * anomaly.Spreads[k]
            && Math.Abs(anomaly.Values[k]) < Math.Abs(size) / TimesSmaller
            && Math.Abs(anomaly.InSpreads(k)) < Departing);
        return contradictions >= LeastContradictions ? (top, bottom) : null;
    }

    private float Join(float fromHistory, float fromClimatology)
    {
        var alone = _constants.ClimatologyAloneWeight;
        if (float.IsNaN(fromClimatology))
        {
            return alone * fromHistory;
        }

        if (!(fromHistory * fromClimatology > 0))
        {
            return alone * fromClimatology;
        }

        var confirmed = Math.Min(Math.Abs(fromHistory), _constants.ClimatologyVeto * Math.Abs(fromClimatology));
        return float.CopySign(Math.Max(confirmed, alone * Math.Abs(fromClimatology)), fromClimatology);
    }

    private Layer WorstLayer()
    {
        var worst = default(Layer);
        var above = float.NaN;
        for (var k = 0; k <= Math.Max(History.Deepest, Climatology.Deepest); k++)
        {
            var here = StandardLevels.Pres[k] < _constants.ShallowestLayer ? float.NaN : InSpreads(k);
            var least = Math.Min(Math.Abs(above), Math.Abs(here));
            if (above * here > 0 && least > Math.Abs(worst.InSpreads))
            {
                worst = new Layer(k - 1, k, float.CopySign(least, here));
            }

            above = here;
        }

        return worst;
    }
}
