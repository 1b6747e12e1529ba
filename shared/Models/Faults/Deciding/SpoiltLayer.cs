using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Describing;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>
/// The levels that a clogged or iced cell has spoilt. Only one edge of such a layer is an inversion: within it the water looks stable,
/// and at the other edge salinity jumps back.
/// </summary>
internal sealed class SpoiltLayer
{
    // A jump is measured over so many dbar, or to the next level, so that it is the same on a cast of any resolution.
    private const float JumpDbar = 3;

    // In kg/m³ for a unit of salinity and for a degree, roughly.
    private const float DensityPerPsal = 0.78f;
    private const float DensityPerDegree = 0.2f;

    // The two edges are alike within this factor, and each is at least the other factor larger than the changes beside it.
    private const float MostEdgeRatio = 1.7f;
    private const float LeastSharpness = 3;

    // Water this much lighter than some above it, in kg/m³, within so many dbar of more such water, is from a cell that keeps failing.
    private const float WildInversion = 1.5f;
    private const float WildGapDbar = 15;

    // Such a cell reads at least this much too fresh, and has recovered where salinity rises by less than the second.
    private const float WildPsal = 1;
    private const float SettledPsal = 0.2f;

    // An inversion has a layer round it only if it is more likely a fault than not, and salinity makes up this share of its size.
    private const double Likely = 0.5;
    private const float LeastPsalShare = 0.5f;

    // A single level is a spike.
    private const int LeastLayerLevels = 2;

    // The share of a jump at which a level counts to its far side.
    private const float MiddleOfJump = 0.5f;

    private readonly Shape _shape;
    private readonly Series _psal;

    // For each salinity, the index of the one that its jump ends at.
    private readonly int[] _ends;

    private SpoiltLayer(Shape shape)
    {
        _shape = shape;
        _psal = shape.Psal;
        _ends = new int[_psal.Count - 1];
        var end = 0;
        for (var i = 0; i < _ends.Length; i++)
        {
            end = Math.Max(end, i + 1);
            while (end + 1 < _psal.Count && _psal.Pres[end + 1] <= _psal.Pres[i] + JumpDbar)
            {
                end++;
            }

            _ends[i] = end;
        }
    }

    /// <summary>The layer round the profile's largest inversion, if that is likely a fault and has one.</summary>
    public static PossibleFault? Of(Description description, IEnumerable<PossibleFault> ofLevels)
    {
        var inversion = description.Inversion;
        bool LiesWithin(PossibleFault one) => one.First >= inversion.First && one.Last <= inversion.Last;
        var probability = ofLevels.Where(LiesWithin).Select(one => one.Probability).DefaultIfEmpty().Max();
        if (inversion.Size == 0 || probability < Likely)
        {
            return null;
        }

        var search = new SpoiltLayer(description.Shape);
        return search.Round(inversion) is { } layer ? search.Suspect(layer, probability) : null;
    }

    private float Jump(int i) => i >= 0 && i < _ends.Length ? _psal[_ends[i]] - _psal[i] : 0;

    private Departure? Round(Departure inversion)
    {
        var first = _psal.IndexOf(inversion.First);
        var last = _psal.IndexOf(inversion.Last);
        if (first < 0 || last <= first)
        {
            return null;
        }

        var fall = Enumerable.Range(first, last - first).MinBy(Jump);
        var isOfSalinity = -Jump(fall) * DensityPerPsal >= LeastPsalShare * inversion.Size;
        return WildRun(last) ?? (isOfSalinity ? BetweenJumps(fall) : null);
    }

    /// <summary>Its places are indices of salinities, as are those of <see cref="BetweenJumps"/>.</summary>
    private Departure? WildRun(int light)
    {
        var stability = _shape.Stability;
        var wild = Enumerable.Range(0, _psal.Count)
            .Where(i => stability.LighterThanAbove(stability.IndexOf(_psal.Levels[i])) > WildInversion)
            .ToList();
        var top = wild.IndexOf(light);
        if (top < 0)
        {
            return null;
        }

        bool AreNear(int upper) => _psal.Pres[wild[upper + 1]] - _psal.Pres[wild[upper]] < WildGapDbar;
        var bottom = top;
        while (top > 0 && AreNear(top - 1))
        {
            top--;
        }

        while (bottom + 1 < wild.Count && AreNear(bottom))
        {
            bottom++;
        }

        var end = wild[bottom];
        while (Jump(end + 1) > SettledPsal)
        {
            end++;
        }

        // A cell that fails as it enters the water was never right above that.
        var start = _psal.Pres[wild[top]] < JumpDbar ? 0 : wild[top];
        var size = _psal.Values[start..(end + 1)].Average() - _psal[end + 1];
        return end > start && size < -WildPsal ? new Departure(start, end, size, Ratio: 0) : null;
    }

    private Departure? BetweenJumps(int fall)
    {
        var size = -Jump(fall);
        bool IsAlike(int i) => Jump(i) > size / MostEdgeRatio && Jump(i) < size * MostEdgeRatio;
        var rises = Enumerable.Range(0, _ends.Length).Where(IsAlike).Where(IsSharp);
        if (!IsSharp(fall) || rises.OrderBy(i => Math.Abs(_psal.Pres[i] - _psal.Pres[fall])).ToList() is not [var rise, ..])
        {
            return null;
        }

        var upper = Edge(Math.Min(fall, rise));
        var lower = Edge(Math.Max(fall, rise));
        return lower - upper < LeastLayerLevels ? null : new Departure(upper + 1, lower, rise > fall ? -size : size, Ratio: 0);
    }

    /// <summary>Whether salinity jumps alone, and only here. A real halocline is gradual, or temperature changes with it.</summary>
    private bool IsSharp(int i)
    {
        var size = Math.Abs(Jump(i));
        var before = Array.FindLastIndex(_ends, i, end => end <= i);
        var temps = _shape.Column.Temp;
        var tempChange = Math.Abs(temps[_psal.Levels[_ends[i]]] - temps[_psal.Levels[i]]);
        return LeastSharpness * Math.Max(Math.Abs(Jump(before)), Math.Abs(Jump(_ends[i]))) < size
            && !(tempChange * DensityPerDegree > size * DensityPerPsal);
    }

    /// <summary>The last salinity before the middle of a jump.</summary>
    private int Edge(int i)
    {
        var edge = i;
        while (edge + 1 < _ends[i] && (_psal[edge + 1] - _psal[i]) / Jump(i) < MiddleOfJump)
        {
            edge++;
        }

        return edge;
    }

    private PossibleFault Suspect(Departure layer, double probability)
    {
        Finding Explain() => new(FaultKind.Layer, Measure.LayerDeparture)
        {
            Parameter = Parameter.Psal,
            Size = layer.Size,
            Reference = "the water next to it",
        };
        return new PossibleFault(probability, _psal.Levels[layer.First], _psal.Levels[layer.Last], Explain);
    }
}
