using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Alerts;

/// <summary>Names the fault that the cycles from its onset to the alert show.</summary>
internal static class AlertDiagnosis
{
    // A jump is a step of salinity within one cycle that is at least this large, and at least this share of the whole offset.
    private const double LeastJump = 0.06;
    private const double JumpShare = 0.7;

    // A smaller correction is no sign of an offset.
    private const double LeastOffset = 0.005;

    /// <param name="cycles">From the onset to the cycle that raises the alert.</param>
    public static Alert Raise(Parameter parameter, List<CycleDecision> cycles)
    {
        var first = cycles[0];
        var last = cycles[^1];
        var offset = parameter == Parameter.Psal ? OffsetOf(cycles) : null;
        var fault = FaultOf(parameter, cycles, offset);
        var size = fault is SensorFault.Drift or SensorFault.Jump ? offset : null;
        var isRejected = 2 * cycles.Count(cycle => cycle.IsRejected(parameter)) > cycles.Count;
        return new Alert
        {
            Platform = last.Key.Platform,
            Centre = last.Centre,
            Parameter = parameter,
            Fault = fault,
            FirstCycle = first.Key.Cycle,
            RaisedCycle = last.Key.Cycle,
            LastCycle = last.Key.Cycle,
            IsOpen = true,
            Size = size,
            Reason = ReasonOf(parameter, fault, cycles, size),
            FirstTime = first.Time,
            RaisedTime = last.Time,
            LastTime = last.Time,
            Flag = isRejected ? Flag.Bad : Flag.ProbablyBad,
        };
    }

    /// <summary>An alert's size follows its sensor, as long as a cycle gives one.</summary>
    public static double? SizeAfter(Alert alert, CycleDecision cycle) =>
        alert is { Parameter: Parameter.Psal, Fault: SensorFault.Drift or SensorFault.Jump } ? OffsetOf([cycle]) ?? alert.Size : null;

    private static double? OffsetOf(List<CycleDecision> cycles) =>
        cycles.FindLast(cycle => Math.Abs(cycle.Offset) >= LeastOffset) is { } latest ? Math.Round(latest.Offset, digits: 3) : null;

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

        // Noise passes for an offset in some cycles, but an offset seldom for noise.
        var isOftenNoise = 4 * cycles.Count(cycle => cycle.Decision.Fault == FaultKind.Noise) >= cycles.Count;
        if (isOftenNoise || IsMostly(FaultKind.Spike, FaultKind.Inversion, FaultKind.Rollover, FaultKind.PressureOrder))
        {
            return SensorFault.Noisy;
        }

        // Impossible values beside a bulk that is in place come and go.
        if (IsMostly(FaultKind.Range))
        {
            return size is > -LeastJump and < LeastJump ? SensorFault.Noisy : SensorFault.Jump;
        }

        // Without an estimate of the offset, a fault is sudden if it begins with flag 4.
        var isSudden = size is { } known
            ? LargestStep(cycles) >= Math.Max(LeastJump, JumpShare * Math.Abs(known))
            : cycles[0].IsRejected(parameter);
        return isSudden ? SensorFault.Jump : SensorFault.Drift;
    }

    private static double LargestStep(List<CycleDecision> cycles)
    {
        var offsets = cycles.ConvertAll(cycle => cycle.Offset);
        return offsets.Zip(offsets.Prepend(0), (offset, before) => Math.Abs(offset - before)).Max();
    }

    private static string ReasonOf(Parameter parameter, SensorFault fault, List<CycleDecision> cycles, double? size)
    {
        var span = $"cycles {cycles[0].Key.Cycle} to {cycles[^1].Key.Cycle}";
        var flagged = cycles.FindAll(cycle => cycle.Failing == parameter);
        var isNoisy = fault == SensorFault.Noisy;

        // A fault of temperature flags salinity too, but is no evidence about it.
        var telling = flagged.FindAll(cycle => parameter != Parameter.Psal || !cycle.IsAboutTemp);
        var typical = telling.FindLast(cycle => isNoisy == (cycle.Decision.Fault == FaultKind.Noise));
        if ((typical ?? (isNoisy ? flagged.LastOrDefault() : null)) is { Decision.Findings: [var finding, ..] } latest)
        {
            var which = flagged.Count == cycles.Count ? span : $"{flagged.Count} of {span}";
            var verb = flagged.Count == 1 ? "is" : "are";
            return $"{which} {verb} flagged; in cycle {latest.Key.Cycle}, {finding.Sentence()}";
        }

        var offset = size is { } known ? $": salinity reads about {Math.Abs(known):0.000} too {(known > 0 ? "high" : "low")}" : "";
        return $"{span} are in doubt{offset}";
    }
}
