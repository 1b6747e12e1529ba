using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.RealTime;

namespace ArgoQc.Models.Rtqc;

/// <summary>What one failed real-time test says of a profile.</summary>
/// <param name="Verdict">Bad if the test sets flag 4 on a value, the position or the date; else suspect.</param>
public sealed record TestFinding(RealTimeTest Test, Verdict Verdict, Finding Finding);

/// <summary>From the real-time tests' result to verdicts, faults and reasons. A set of tests is a sum of bits, test n being 2^n.</summary>
public static class TestFindings
{
    // Among tests of one verdict, those that spoil the whole profile come first, and a cause comes before its symptoms.
    private static readonly (RealTimeTest Test, FaultKind Fault)[] GravestFirst =
    [
        (RealTimeTest.FrozenProfile, FaultKind.Frozen),
        (RealTimeTest.StuckValue, FaultKind.Stuck),
        (RealTimeTest.Date, FaultKind.Date),
        (RealTimeTest.Location, FaultKind.Position),
        (RealTimeTest.Land, FaultKind.Position),
        (RealTimeTest.Speed, FaultKind.Position),
        (RealTimeTest.DeepestPressure, FaultKind.PressureSensor),
        (RealTimeTest.Drift, FaultKind.SalinitySensor),
        (RealTimeTest.GlobalRange, FaultKind.Range),
        (RealTimeTest.RegionalRange, FaultKind.Range),
        (RealTimeTest.PressureOrder, FaultKind.PressureOrder),
        (RealTimeTest.Spike, FaultKind.Spike),
        (RealTimeTest.Medd, FaultKind.Spike),
        (RealTimeTest.Rollover, FaultKind.Rollover),
        (RealTimeTest.DensityInversion, FaultKind.Inversion),
        (RealTimeTest.UnpumpedSalinity, FaultKind.NearSurface),
        (RealTimeTest.SurfaceTemperature, FaultKind.NearSurface),
    ];

    /// <summary>The gravest failure among some tests; null if none of them failed.</summary>
    public static TestFinding? Of(RealTimeResult result, long tests) => AllOf(result, tests) is [var gravest, ..] ? gravest : null;

    /// <summary>Every failure among some tests, gravest first.</summary>
    public static List<TestFinding> AllOf(RealTimeResult result, long tests)
    {
        var failed = result.Failed & tests;
        if (failed == 0)
        {
            return [];
        }

        return
        [
            .. GravestFirst.Where(entry => (failed & entry.Test.Bit()) != 0)
                .Select(entry => Describe(result, entry.Test, entry.Fault))
                .OrderByDescending(finding => finding.Verdict),
        ];
    }

    /// <summary>For <see cref="Decision.TestsOverruled"/>: the failed tests that set a higher flag on some value than it got.</summary>
    /// <param name="given">Null if the values got no flags.</param>
    public static long Overruled(RealTimeResult result, LevelFlags? given)
    {
        var overruled = 0L;
        foreach (var test in RealTimeTests.In(result.Failed))
        {
            var set = result.FlagsOf(test.Bit());
            if (Exceeds(set.Pres, given?.Pres) || Exceeds(set.Temp, given?.Temp) || Exceeds(set.Psal, given?.Psal))
            {
                overruled |= test.Bit();
            }
        }

        return overruled;
    }

    private static bool Exceeds(Flag[] set, Flag[]? given) =>
        set.Where((flag, level) => flag.IsDoubt() && flag > (given?[level] ?? Flag.Untested)).Any();

    private static TestFinding Describe(RealTimeResult result, RealTimeTest test, FaultKind fault)
    {
        var flags = result.FlagsOf(test.Bit());
        if (test == RealTimeTest.Drift && RealTimeResult.FlagsAny(flags.Temp))
        {
            fault = FaultKind.TemperatureSensor;
        }

        var isBad = fault is FaultKind.Date or FaultKind.Position
            || flags.Pres.Contains(Flag.Bad) || flags.Temp.Contains(Flag.Bad) || flags.Psal.Contains(Flag.Bad);
        var failure = result.Failures.First(entry => entry.Test == test).Failure;
        var finding = Finding.Described(fault, $"{failure.Explanation} (test {(int)test}, {test.Name()})") with
        {
            Parameter = ParameterOf(failure.Quantity),
            Size = failure.Size,
            RestsOnPosition = (test.Bit() & RealTimeTests.RestingOnPosition) != 0,
        };
        if (finding.Parameter is not null)
        {
            finding = finding.At(result.Profile, flags, failure.Levels ?? Enumerable.Range(0, result.Profile.Levels));
        }

        return new TestFinding(test, isBad ? Verdict.Bad : Verdict.Suspect, finding);
    }

    private static Parameter? ParameterOf(Quantity quantity) => quantity switch
    {
        Quantity.Pres => Parameter.Pres,
        Quantity.Temp => Parameter.Temp,
        Quantity.Psal => Parameter.Psal,
        _ => null,
    };
}
