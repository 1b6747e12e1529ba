using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Alerts;

/// <summary>Names the fault that the cycles from its onset to the alert show.</summary>
internal static class AlertDiagnosis
{
    // A salinity offset of this size has not come about by drift within one cycle.
    private const double LeastJump = 0.05;

    // The size is the median of so many of the latest offsets.
    private const int SizeCycles = 3;

    /// <param name="cycles">From the onset to the cycle that raises the alert.</param>
    public static Alert Raise(Parameter parameter, List<CycleDecision> cycles)
    {
        var first = cycles[0];
        var last = cycles[^1];
        var size = parameter == Parameter.Psal ? SizeOf(cycles) : null;
        var isRejected = 2 * cycles.Count(cycle => cycle.IsRejected(parameter)) > cycles.Count;
        return new Alert
        {
            Platform = last.Key.Platform,
            Centre = last.Centre,
            Parameter = parameter,
            Fault = FaultOf(parameter, cycles, size),
            FirstCycle = first.Key.Cycle,
            RaisedCycle = last.Key.Cycle,
            LastCycle = last.Key.Cycle,
            IsOpen = true,
            Size = size,
            Reason = ReasonOf(parameter, cycles, size),
            FirstTime = first.Time,
            RaisedTime = last.Time,
            LastTime = last.Time,
            Flag = isRejected ? Flag.Bad : Flag.ProbablyBad,
        };
    }

    private static double? SizeOf(List<CycleDecision> cycles)
    {
        double[] latest = [.. cycles.Select(cycle => cycle.Offset).Where(offset => offset != 0).TakeLast(SizeCycles).Order()];
        return latest.Length == 0 ? null : latest[latest.Length / 2];
    }

    private static SensorFault FaultOf(Parameter parameter, List<CycleDecision> cycles, double? size)
    {
        bool IsMostly(params FaultKind[] kinds) =>
            2 * cycles.Count(cycle => cycle.Decision.Fault is { } kind && kinds.Contains(kind)) > cycles.Count;

        if (IsMostly(FaultKind.Frozen, FaultKind.Stuck))
        {
            return SensorFault.Frozen;
        }

        if (parameter == Parameter.Pres)
        {
            return SensorFault.Pressure;
        }

        if (IsMostly(FaultKind.Noise, FaultKind.Spike, FaultKind.Inversion))
        {
            return SensorFault.Noisy;
        }

        // A slight doubt may come before a jump by chance, so it is the steps that tell.
        var offsets = cycles.ConvertAll(cycle => cycle.Offset);
        var largestStep = offsets.Zip(offsets.Prepend(0), (offset, before) => Math.Abs(offset - before)).Max();
        var isSudden = size is { } known
            ? largestStep >= Math.Max(LeastJump, 0.7 * Math.Abs(known))
            : cycles.Exists(cycle => cycle.IsRejected(parameter));
        return isSudden ? SensorFault.Jump : SensorFault.Drift;
    }

    private static string ReasonOf(Parameter parameter, List<CycleDecision> cycles, double? size)
    {
        var span = $"cycles {cycles[0].Key.Cycle} to {cycles[^1].Key.Cycle}";
        var flagged = cycles.FindAll(cycle => cycle.Failing == parameter);
        if (flagged is [.., var latest])
        {
            return $"{flagged.Count} of {span} are flagged; in cycle {latest.Key.Cycle}, {latest.Decision.Reason.Split("; ")[0]}";
        }

        var offset = size is { } known ? $": salinity reads about {Math.Abs(known):0.000} too {(known > 0 ? "high" : "low")}" : "";
        return $"{span} are each in some doubt, though too little to flag{offset}";
    }
}
