using ArgoQc.Argo.Decisions;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Judging;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>What the physical measures of a profile's fine structure and sampling hold against it.</summary>
internal sealed class PhysicalSuspicions
{
    // Between levels further apart, most are sound and the level trees tell which are not.
    private const int MostLevelsInInversion = 6;
    private const double LikelySpike = 0.1;
    private const double ClearSpike = 0.9;

    // What is left of a value's probability when a clear spike beside it accounts for that.
    private const double BesideSpike = 0.3;

    private readonly List<Suspicion> _suspicions = [];
    private readonly ILookup<int, Suspicion> _likelySpikes;
    private readonly Risk _risk;
    private readonly Shape _shape;
    private readonly Constants _constants;

    public PhysicalSuspicions(Evidence evidence, Risk risk, Constants constants)
    {
        var description = evidence.Description;
        _risk = risk;
        _shape = description.Shape;
        _constants = constants;
        var temp = description.TempTexture;
        var psal = description.PsalTexture;
        AddSpikes(temp, PhysicalMeasure.TempSpike, Wording.Temp, () => _shape.Temp);
        AddSpikes(psal, PhysicalMeasure.PsalSpike, Wording.Psal, () => _shape.Psal);
        _likelySpikes = _suspicions.FindAll(spike => spike.Probability > LikelySpike).ToLookup(spike => spike.First);
        AddInversion(description.Inversion);
        var flatTemp = risk.Physical(PhysicalMeasure.FlatTemp);
        Add(new Suspicion(flatTemp, temp.Flat.First, temp.Flat.Last, () => Flat(temp.Flat)) { TempShare = 1 });

        // Noise shows only in quiet water, but it is the sensor's at every level.
        Add(Whole(PhysicalMeasure.TempNoise, () => Wording.Temp.Noise(_shape, _shape.Temp, temp.Noise)) with { TempShare = 1 });
        Add(Whole(PhysicalMeasure.PsalNoise, () => Wording.Psal.Noise(_shape, _shape.Psal, psal.Noise)));
        Add(Whole(PhysicalMeasure.Repeat, () => Repeat(evidence.Likeness)) with { TempShare = 1 });
        Add(Whole(PhysicalMeasure.LevelStretch, () => Stretch(evidence.LevelStretch)) with { TempShare = 1, SpoilsPres = true });
    }

    public IReadOnlyList<Suspicion> All => _suspicions;

    /// <summary>
    /// The level trees blame both levels of the inversion that a spike makes, and both parameters. A lone, clear spike spoils only itself.
    /// </summary>
    public Suspicion Discount(Suspicion learned)
    {
        if (_likelySpikes.Count == 0)
        {
            return learned;
        }

        Suspicion[] near = [.. _likelySpikes[learned.First - 1], .. _likelySpikes[learned.First], .. _likelySpikes[learned.First + 1]];
        if (near is not [{ Probability: > ClearSpike } only])
        {
            return learned;
        }

        if (only.First != learned.First)
        {
            return learned with { Probability = Math.Min(learned.Probability, BesideSpike) };
        }

        return learned with { TempShare = Math.Min(learned.TempShare, Math.Max(only.TempShare, BesideSpike)) };
    }

    private static Finding Repeat(Likeness likeness) =>
        new(FaultKind.Frozen, $"temperature repeats cycle {likeness.Cycle}, to {Wording.Temp.Amount(likeness.Difference)} on average");

    private static Finding Stretch(float stretch) =>
        new(FaultKind.PressureSensor, $"its levels lie at {MathF.Exp(stretch):0.00} times their pressure in earlier cycles");

    private Finding Flat(Departure flat) => new(
        FaultKind.Stuck,
        $"temperature stays at {_shape.Column.Temp[flat.First]:0.000} °C {Wording.Between(_shape, flat.First, flat.Last)}");

    private void Add(Suspicion suspicion)
    {
        if (suspicion.Probability > Suspicion.Negligible)
        {
            _suspicions.Add(suspicion);
        }
    }

    private Suspicion Whole(PhysicalMeasure measure, Func<Finding> explain)
    {
        var probability = _risk.Physical(measure);
        return new Suspicion(probability, First: 0, _shape.Column.Count - 1, explain)
        {
            MayBeCorrected = probability < _constants.RejectWholeFrom,
        };
    }

    private void AddSpikes(Texture texture, PhysicalMeasure measure, Wording wording, Func<Series> series)
    {
        foreach (var spike in texture.Spikes)
        {
            var probability = _risk.Physical(measure, spike.Ratio);
            Add(new Suspicion(probability, spike.First, spike.Last, () => wording.Spike(_shape, series(), spike.First))
            {
                TempShare = wording == Wording.Temp ? 1 : 0,
            });
        }
    }

    private void AddInversion(Departure inversion)
    {
        var probability = _risk.Physical(PhysicalMeasure.Inversion);

        // A spike makes an inversion too, and then the spike alone is at fault.
        var spike = _suspicions.Find(
            other => other.Probability > LikelySpike && (other.First == inversion.First || other.First == inversion.Last));
        if (spike is not null)
        {
            Add(spike with { Probability = probability });
            return;
        }

        var suspicion = new Suspicion(probability, inversion.First, inversion.Last, () => Wording.Inversion(_shape, inversion));
        if (inversion.Last - inversion.First < MostLevelsInInversion)
        {
            Add(suspicion);
            return;
        }

        Add(suspicion with { Last = inversion.First });
        Add(suspicion with { First = inversion.Last });
    }
}
