using ArgoQc.Argo.Decisions;
using ArgoQc.Learning.Measures;

namespace ArgoQc.Calibrating;

/// <summary>Parts a float's life into stretches, and gives each a line and a verdict.</summary>
internal sealed class CalibrationFit(FloatOffsets offsets, CalibrationChoice choice)
{
    private const int LeastCycles = 5;

    // Where the references are less sure than this, no drift that is worth correcting can be seen.
    private const double MostError = 0.025;

    // A stretch is corrected if its line passes this. Reviewers leave most smaller offsets alone.
    private const double LeastCorrection = 0.02;

    // What each kind of term must gain. At an operator's break it is Akaike's penalty, as there was no search for the place.
    private const double StartPenalty = 14;
    private const double BendPenalty = 12;
    private const double JumpPenalty = 16;
    private const double GivenPenalty = 2;

    // The places that are tried for a break, so that the cost grows only in step with the cycles.
    private const int MostPlaces = 500;

    // What the fit cannot know: Argo's least error of a salinity, and a share of the correction.
    private const double LeastError = 0.01;
    private const double RelativeError = 0.15;

    // A cycle's sensor has failed if most within so many on either side look so.
    private const int FailingReach = 2;

    private readonly IReadOnlyList<CycleOffset> _cycles = offsets.Cycles;

    public FloatCalibration Run()
    {
        if (CannotTell() is { } reason)
        {
            return new FloatCalibration(offsets, [.. _cycles.Select(cycle => new CalibratedCycle(cycle))], []) { CannotTell = reason };
        }

        var days = OffsetSeries.Days(_cycles);
        var failed = Failed();
        var breaks = choice.Breaks ?? [.. _cycles.Where((_, i) => i > 0 && failed[i] != failed[i - 1]).Select(cycle => cycle.Key.Cycle)];
        var parts = Part(breaks).ConvertAll(part => IsRejected(part, failed) ? part with { Verdict = CalibrationVerdict.Reject } : part);

        var measurements = OffsetSeries.Of([.. _cycles.Zip(days).Where(one => IsFitted(one.First, parts))]);
        var line = new PiecewiseLine(measurements, Candidates(measurements, days));
        var fitted = _cycles.Zip(days, (cycle, day) => line.At(cycle.Key.Cycle, day)).ToList();
        var stretches = Part([.. breaks, .. line.Terms.Select(term => term.Cycle)])
            .ConvertAll(stretch => stretch with { Verdict = VerdictOn(stretch, parts, fitted) });
        return new FloatCalibration(offsets, [.. _cycles.Zip(fitted, (cycle, fit) => Calibrate(cycle, fit, stretches))], stretches);
    }

    private static CalibratedCycle Calibrate(CycleOffset cycle, (double Value, double Error) fit, List<Stretch> stretches)
    {
        var stretch = stretches.First(one => one.Holds(cycle.Key.Cycle));
        if (stretch.Verdict == CalibrationVerdict.Reject)
        {
            return new CalibratedCycle(cycle) { Stretch = stretch, Calibration = SalinityCalibration.Rejected };
        }

        // What is left uncorrected joins the error.
        var isCorrected = stretch.Verdict == CalibrationVerdict.Correct;
        var unknown = double.Hypot(LeastError, isCorrected ? RelativeError * fit.Value : fit.Value);
        var factor = isCorrected ? 1 + (fit.Value / OffsetSeries.PsalPerFactor) : 1;
        return new CalibratedCycle(cycle)
        {
            Stretch = stretch,
            Calibration = new SalinityCalibration(stretch.Verdict, factor, Error: double.Hypot(fit.Error, unknown)),
            FittedOffset = -fit.Value,
        };
    }

    private string? CannotTell()
    {
        if (_cycles.Any(cycle => !cycle.Report.Profile.IsFloat))
        {
            return "it is not a float";
        }

        var withSalinity = _cycles.Where(cycle => Array.Exists(cycle.Report.Profile.Psal, float.IsFinite)).ToList();
        if (withSalinity.Count == 0)
        {
            return "it has no salinity";
        }

        var count = _cycles.Where(cycle => cycle.Offset is not null || cycle.IsFailing).DistinctBy(cycle => cycle.Key.Cycle).Count();
        if (count == 0 && !withSalinity.Exists(cycle => cycle.Report.Profile.Pres.Any(pres => pres > StableIsotherms.Shallowest)))
        {
            return $"it is too shallow, as no cycle goes below {StableIsotherms.Shallowest} dbar";
        }

        if (count < LeastCycles)
        {
            return $"it is too short: {LeastCycles} cycles must have a position and unflagged deep water with a reference, and {count} do";
        }

        // A failing sensor makes the water look variable.
        var sound = _cycles.Where(cycle => cycle is { Offset: not null, IsFailing: false });
        var error = Robust.Median([.. sound.Select(cycle => (float)cycle.Error)]);
        return error > MostError ? $"its water is too variable, as the references are sure only to {error:0.000}" : null;
    }

    /// <summary>For each cycle, whether it lies in a run of failing ones. One that shows nothing goes with the cycle before.</summary>
    private bool[] Failed()
    {
        List<int> telling = [.. Enumerable.Range(0, _cycles.Count).Where(i => _cycles[i].IsFailing || _cycles[i].Offset is not null)];
        var failed = new bool[_cycles.Count];
        foreach (var (place, cycle) in telling.Index())
        {
            var reach = Math.Min(FailingReach, Math.Min(place, telling.Count - 1 - place));
            var failing = telling[(place - reach)..(place + reach + 1)].Count(i => _cycles[i].IsFailing);
            failed.AsSpan(place == 0 ? 0 : cycle).Fill(failing > reach);
        }

        return failed;
    }

    /// <summary>A break beyond the float's cycles parts nothing.</summary>
    private List<Stretch> Part(IReadOnlyList<int> breaks) =>
    [
        .. _cycles.Select(cycle => cycle.Key.Cycle)
            .GroupBy(cycle => breaks.Count(first => first <= cycle))
            .Select((cycles, place) => new Stretch(place + 1, cycles.Min(), cycles.Max(), CalibrationVerdict.None)),
    ];

    private bool IsRejected(Stretch stretch, bool[] failed)
    {
        if (choice.Verdicts.TryGetValue(stretch.FirstCycle, out var given))
        {
            return given == CalibrationVerdict.Reject;
        }

        var within = failed.Where((_, i) => stretch.Holds(_cycles[i].Key.Cycle)).ToList();
        return 2 * within.Count(isFailed => isFailed) > within.Count;
    }

    /// <summary>A broken or rejected cycle counts only where the operator wants its stretch corrected.</summary>
    private bool IsFitted(CycleOffset cycle, List<Stretch> parts)
    {
        var part = parts.First(one => one.Holds(cycle.Key.Cycle));
        var isWanted = choice.Verdicts.GetValueOrDefault(part.FirstCycle) == CalibrationVerdict.Correct;
        var isTrusted = !cycle.IsFailing || cycle.IsOnlyGivenUp;
        return cycle.Offset is not null && part.Verdict != CalibrationVerdict.Reject && (isTrusted || isWanted);
    }

    private List<Term> Candidates(List<Measurement> measurements, double[] days)
    {
        var starts = _cycles.Zip(days, (cycle, day) => (cycle.Key.Cycle, Day: day)).DistinctBy(start => start.Cycle).ToList();
        var (firstCycle, firstDay) = starts[0];
        var startPenalty = choice.Verdicts.GetValueOrDefault(firstCycle) == CalibrationVerdict.Correct ? 0 : StartPenalty;
        List<Term> terms = [new(firstCycle, firstDay, IsJump: true, startPenalty), new(firstCycle, firstDay, IsJump: false, StartPenalty)];
        if (choice.Breaks is { } given)
        {
            var places = Part(given).Skip(1).Select(stretch => starts.Find(start => start.Cycle == stretch.FirstCycle));
            foreach (var (cycle, day) in places)
            {
                terms.AddRange([new(cycle, day, IsJump: true, GivenPenalty), new(cycle, day, IsJump: false, GivenPenalty)]);
            }

            return terms;
        }

        var measured = measurements.Select(measurement => measurement.Cycle).Distinct().Skip(1).ToHashSet();
        var stride = 1 + (measured.Count / MostPlaces);
        foreach (var (cycle, day) in starts.Where(start => measured.Contains(start.Cycle)).Where((_, place) => place % stride == 0))
        {
            terms.AddRange([new(cycle, day, IsJump: true, JumpPenalty), new(cycle, day, IsJump: false, BendPenalty)]);
        }

        return terms;
    }

    private CalibrationVerdict VerdictOn(Stretch stretch, List<Stretch> parts, List<(double Value, double Error)> fitted)
    {
        if (choice.Verdicts.TryGetValue(stretch.FirstCycle, out var given))
        {
            return given;
        }

        if (parts.First(part => part.Holds(stretch.FirstCycle)).Verdict == CalibrationVerdict.Reject)
        {
            return CalibrationVerdict.Reject;
        }

        var largest = fitted.Where((_, i) => stretch.Holds(_cycles[i].Key.Cycle)).Max(fit => Math.Abs(fit.Value));
        return largest > LeastCorrection ? CalibrationVerdict.Correct : CalibrationVerdict.None;
    }
}
