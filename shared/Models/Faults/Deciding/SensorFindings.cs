using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Judging;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>The measurement that best shows a sensor's fault.</summary>
internal sealed class SensorFindings(Evidence evidence, Diagnosis diagnosis, SensorState state)
{
    // A smaller offset cannot be seen on a plot, so it is no reason.
    private const float VisibleOffset = 0.008f;

    // A smaller offset does not show that a sensor has failed beyond correction.
    private const float LargeOffset = 0.02f;

    // In units of the allowance for spikes.
    private const float VisibleNoise = 1;

    // Deep water varies least, so an offset is measured on the last of so many parts of the standard pressures that a profile reaches,
    // and over no more than so many steps between them.
    private const int DepthParts = 3;
    private const int MostDeepSteps = 5;

    // In units of the allowance for inversions.
    private const float VisibleInversion = 1;

    private bool IsSalinity => diagnosis.Sensor == FaultKind.SalinitySensor;

    private float LeastOffset => IsSalinity && state is { MayBeCorrected: true, Correction.Size: not 0 } ? VisibleOffset : LargeOffset;

    /// <summary>The median anomaly between two standard pressures, against each reference that reaches there.</summary>
    public static Finding Departure(Evidence evidence, Parameter parameter, int top, int bottom)
    {
        var anomalies = evidence.Of(parameter);
        var other = anomalies.Clearer == anomalies.History ? anomalies.Climatology : anomalies.History;
        var known = Array.FindAll([anomalies.Clearer, other], anomaly => !float.IsNaN(anomaly.Median(top, bottom)));
        var first = known.FirstOrDefault(anomalies.Clearer);
        var second = known.ElementAtOrDefault(1);
        return new Finding(FaultKind.Unusual, Measure.DeepDeparture)
        {
            Parameter = parameter,
            Size = first.Median(top, bottom),
            Reference = evidence.NameOf(parameter, first),
            SecondSize = second?.Median(top, bottom),
            SecondReference = second is null ? null : evidence.NameOf(parameter, second),
            Detail = parameter == Parameter.Psal ? "at equal temperature" : null,
        };
    }

    /// <summary>For a profile that takes the fault from another.</summary>
    public static Finding Inherited(SensorState state, ProfileKey key)
    {
        var whose = state.Cycle == key.Cycle ? "this cycle's primary profile" : $"cycle {state.Cycle}";
        if (state is { Fault: FaultKind.SalinityOffset, Correction: { Size: not 0 } correction })
        {
            return new Finding(state.Fault, Measure.DeepDeparture)
            {
                Parameter = Parameter.Psal,
                Size = (float)-correction.Size,
                Reference = "its true value",
                Detail = $"as estimated from {whose}",
            };
        }

        return Finding.Described(state.Fault, $"the sensor had failed in {whose}") with { Parameter = state.Parameter };
    }

    public Finding OfSensor()
    {
        if (diagnosis.Sensor == FaultKind.PressureSensor)
        {
            return new Finding(FaultKind.PressureSensor, Measure.IsothermFactor)
            {
                Parameter = Parameter.Pres,
                Size = diagnosis.PresFactor,
                Reference = evidence.NameOf(Parameter.Temp, evidence.Temp.Clearer),
            };
        }

        var bottom = evidence.Of(state.Parameter).Clearer.Deepest;
        var top = bottom - Math.Min(bottom / DepthParts, MostDeepSteps);
        var deep = bottom < 0 ? null : Departure(evidence, state.Parameter, top, bottom);
        if (deep is { Size: { } size } && Math.Abs(size) >= LeastOffset)
        {
            return deep with { Fault = state.Fault };
        }

        return WithoutOffset(deep);
    }

    /// <summary>The trees also know a failing sensor by its earlier cycles, its noise and its inversions.</summary>
    private Finding WithoutOffset(Finding? deep)
    {
        var offsets = evidence.Offsets;
        var lately = offsets.MedianOfLast(offsets.Recent.Length);
        if (IsSalinity && Math.Abs(lately) >= LeastOffset)
        {
            return new Finding(state.Fault, Measure.RecentDeparture)
            {
                Parameter = Parameter.Psal,
                Size = lately,
                Reference = "the climatology",
            };
        }

        var description = evidence.Description;
        if (description.PsalStructure.Noise.Ratio > VisibleNoise)
        {
            return ShapeFindings.Noise(description.Shape, Parameter.Psal, description.PsalStructure.Noise);
        }

        if (description.Inversion.Ratio > VisibleInversion)
        {
            var pres = description.Shape.PresAt(description.Inversion.Last);
            var where = FindingText.Where(pres, pres);
            return Finding.Described(FaultKind.Inversion, $"it is like profiles that reviewers rejected, with an inversion {where}") with
            {
                Size = description.Inversion.Size,
            };
        }

        if (state.Trend.HasFailed)
        {
            const string Unrecovered = "the sensor failed in earlier cycles, and has not yet shown that it has recovered";
            return Finding.Described(state.Fault, Unrecovered) with { Parameter = state.Parameter };
        }

        return deep is null
            ? Finding.Described(FaultKind.Unusual, "it is like profiles that reviewers rejected")
            : deep with { Measure = Measure.UnremarkableDeparture };
    }
}
