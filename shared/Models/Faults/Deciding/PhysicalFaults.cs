using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Judging;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>What the physical measures of a profile's fine structure and sampling hold against it.</summary>
internal sealed class PhysicalFaults
{
    // Between levels further apart, most are sound and the level trees tell which are not.
    private const int MostLevelsInInversion = 6;

    // Probabilities. A spike above the first may be what makes an inversion, and one above the second clears its neighbours.
    private const double LikelySpike = 0.1;
    private const double ClearSpike = 0.9;

    // What is left of a value's probability when a clear spike beside it accounts for that.
    private const double BesideSpike = 0.3;

    private readonly List<PossibleFault> _faults = [];
    private readonly ILookup<int, PossibleFault> _likelySpikes;
    private readonly Risk _risk;
    private readonly Shape _shape;
    private readonly Constants _constants;

    public PhysicalFaults(Evidence evidence, Risk risk, Constants constants)
    {
        var description = evidence.Description;
        _risk = risk;
        _shape = description.Shape;
        _constants = constants;
        var temp = description.TempStructure;
        var psal = description.PsalStructure;
        AddSpikes(temp, PhysicalMeasure.TempSpike, Parameter.Temp);
        AddSpikes(psal, PhysicalMeasure.PsalSpike, Parameter.Psal);
        _likelySpikes = _faults.FindAll(spike => spike.Probability > LikelySpike).ToLookup(spike => spike.First);
        AddInversion(description.Inversion);
        var flatTemp = risk.Physical(PhysicalMeasure.FlatTemp);
        Add(new PossibleFault(flatTemp, temp.Flat.First, temp.Flat.Last, () => Flat(temp.Flat)) { TempShare = 1 });

        // Noise shows only in quiet water, but it is the sensor's at every level.
        Add(Whole(PhysicalMeasure.TempNoise, () => ShapeFindings.Noise(_shape, Parameter.Temp, temp.Noise)) with { TempShare = 1 });
        Add(Whole(PhysicalMeasure.PsalNoise, () => ShapeFindings.Noise(_shape, Parameter.Psal, psal.Noise)));
        Add(Whole(PhysicalMeasure.Repeat, () => Repeat(evidence.ClosestCycle)) with { TempShare = 1 });
        Add(Whole(PhysicalMeasure.LevelStretch, () => Stretch(evidence.LevelStretch)) with { TempShare = 1, SpoilsPres = true });
    }

    public IReadOnlyList<PossibleFault> All => _faults;

    /// <summary>
    /// The level trees blame both levels of the inversion that a spike makes, and both parameters. A lone, clear spike spoils only itself.
    /// </summary>
    public PossibleFault Discount(PossibleFault learned)
    {
        if (_likelySpikes.Count == 0)
        {
            return learned;
        }

        PossibleFault[] near = [.. _likelySpikes[learned.First - 1], .. _likelySpikes[learned.First], .. _likelySpikes[learned.First + 1]];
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

    private static Finding Repeat(ClosestCycle closest) => new(FaultKind.Frozen, Measure.Repeat)
    {
        Parameter = Parameter.Temp,
        Size = closest.Difference,
        Reference = $"cycle {closest.Cycle}",
    };

    private static Finding Stretch(float stretch) => new(FaultKind.PressureSensor, Measure.LevelFactor)
    {
        Parameter = Parameter.Pres,
        Size = MathF.Exp(stretch),
        Reference = "earlier cycles",
    };

    private Finding Flat(Departure flat) =>
        new(FaultKind.Stuck, Measure.Constant) { Parameter = Parameter.Temp, Size = _shape.Column.Temp[flat.First] };

    private void Add(PossibleFault fault)
    {
        if (fault.Probability > PossibleFault.Negligible)
        {
            _faults.Add(fault);
        }
    }

    private PossibleFault Whole(PhysicalMeasure measure, Func<Finding> explain)
    {
        var probability = _risk.Physical(measure);
        return new PossibleFault(probability, First: 0, _shape.Column.Count - 1, explain)
        {
            MayBeCorrected = probability < _constants.RejectWholeFrom,
        };
    }

    private void AddSpikes(FineStructure structure, PhysicalMeasure measure, Parameter parameter)
    {
        foreach (var spike in structure.Spikes)
        {
            var probability = _risk.Physical(measure, spike.Ratio);
            Add(new PossibleFault(probability, spike.First, spike.Last, () => ShapeFindings.Spike(_shape, parameter, spike.First))
            {
                TempShare = parameter == Parameter.Temp ? 1 : 0,
            });
        }
    }

    private void AddInversion(Departure inversion)
    {
        var probability = _risk.Physical(PhysicalMeasure.Inversion);

        // A spike makes an inversion too, and then the spike alone is at fault.
        var spike = _faults.Find(
            other => other.Probability > LikelySpike && (other.First == inversion.First || other.First == inversion.Last));
        if (spike is not null)
        {
            Add(spike with { Probability = probability });
            return;
        }

        if (inversion.Last - inversion.First < MostLevelsInInversion)
        {
            Add(new PossibleFault(probability, inversion.First, inversion.Last, () => ShapeFindings.Inversion(inversion)));
            return;
        }

        foreach (var end in (int[])[inversion.First, inversion.Last])
        {
            Add(new PossibleFault(probability, end, end, () => ShapeFindings.InversionEnd(inversion, end)));
        }
    }
}
