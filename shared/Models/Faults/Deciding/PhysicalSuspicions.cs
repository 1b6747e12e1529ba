using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Judging;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>What the physical measures of a profile's fine structure hold against it.</summary>
internal static class PhysicalSuspicions
{
    public static List<Suspicion> Of(Evidence evidence, Risk risk)
    {
        var description = evidence.Description;
        var shape = description.Shape;
        List<Suspicion> suspicions = [];
        void Add(double probability, Departure where, double tempShare, Func<Finding> explain)
        {
            if (probability > Suspicion.Negligible)
            {
                suspicions.Add(new Suspicion(probability, where.First, where.Last, explain) { TempShare = tempShare });
            }
        }

        var temp = description.TempTexture;
        foreach (var spike in temp.Spikes)
        {
            Add(
                risk.Physical(PhysicalMeasure.TempSpike, spike.Ratio),
                spike,
                tempShare: 1,
                () => Words.Temp.Spike(shape, shape.Temp, spike.First));
        }

        var psal = description.PsalTexture;
        foreach (var spike in psal.Spikes)
        {
            Add(
                risk.Physical(PhysicalMeasure.PsalSpike, spike.Ratio),
                spike,
                tempShare: 0,
                () => Words.Psal.Spike(shape, shape.Psal, spike.First));
        }

        // Noise shows only in quiet water, but it is the sensor's at every level.
        var whole = new Departure(First: 0, shape.Column.Count - 1, Size: 0, Ratio: 0);
        Add(risk.Physical(PhysicalMeasure.TempNoise), whole, tempShare: 1, () => Words.Temp.Noise(shape, shape.Temp, temp.Noise));
        Add(risk.Physical(PhysicalMeasure.PsalNoise), whole, tempShare: 0, () => Words.Psal.Noise(shape, shape.Psal, psal.Noise));
        Add(risk.Physical(PhysicalMeasure.FlatTemp), temp.Flat, tempShare: 1, () => Flat(shape, temp.Flat));

        // A spike makes an inversion too, and then the spike alone is at fault.
        var inversion = description.Inversion;
        var unstable = risk.Physical(PhysicalMeasure.Inversion);
        var spikeWithin = suspicions.Find(other => IsLikelySpikeWithin(other, inversion));
        if (spikeWithin is null)
        {
            Add(unstable, inversion, tempShare: 0, () => Words.Inversion(shape, inversion));
        }
        else if (unstable > spikeWithin.Probability)
        {
            suspicions.Add(spikeWithin with { Probability = unstable });
        }

        Add(risk.Physical(PhysicalMeasure.Repeat), whole, tempShare: 1, () => Repeat(evidence.Likeness));
        return suspicions;
    }

    private static bool IsLikelySpikeWithin(Suspicion suspicion, Departure inversion) =>
        suspicion.First == suspicion.Last
        && suspicion.Probability > 0.1
        && (suspicion.First == inversion.First || suspicion.First == inversion.Last);

    private static Finding Flat(Shape shape, Departure flat) =>
        new(
            FaultKind.Stuck,
            $"temperature stays at {shape.Column.Temp[flat.First]:0.000} °C {Words.Between(shape, flat.First, flat.Last)}");

    private static Finding Repeat(Likeness likeness) =>
        new(FaultKind.Frozen, $"temperature repeats cycle {likeness.Cycle}, to {Words.Temp.Amount(likeness.Difference)} on average");
}
