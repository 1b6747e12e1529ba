using ArgoQc.RealTime.Medd;

namespace ArgoQc.RealTime;

/// <summary>A test with its name in the manual and the method that runs it.</summary>
public sealed record TestDefinition<TInput>(RealTimeTest Test, string Name, Func<TInput, Outcome> Run);

/// <summary>The list of tests, in the order in which they run. A set of tests is a sum of bits, test n being 2^n.</summary>
public static class RealTimeTests
{
    /// <summary>The tests whose flags no model may overrule.</summary>
    public const long Binding =
        (1L << (int)RealTimeTest.GlobalRange)
        | (1L << (int)RealTimeTest.RegionalRange)
        | (1L << (int)RealTimeTest.PressureOrder)
        | (1L << (int)RealTimeTest.Spike)
        | (1L << (int)RealTimeTest.Rollover)
        | (1L << (int)RealTimeTest.StuckValue)
        | (1L << (int)RealTimeTest.FrozenProfile)
        | (1L << (int)RealTimeTest.DeepestPressure);

    /// <summary>The tests of the date and the position, which flag no value.</summary>
    public const long OfStation =
        (1L << (int)RealTimeTest.Date)
        | (1L << (int)RealTimeTest.Location)
        | (1L << (int)RealTimeTest.Land)
        | (1L << (int)RealTimeTest.Speed);

    public const long All = ~0L;

    public static IReadOnlyList<TestDefinition<FlagSheet>> WithinProfile { get; } =
    [
        new(RealTimeTest.Date, "impossible date", StationTests.TestDate),
        new(RealTimeTest.Location, "impossible location", StationTests.TestLocation),
        new(RealTimeTest.Land, "position on land", StationTests.TestLand),
        new(RealTimeTest.DeepestPressure, "deepest pressure", RangeTests.DeepestPressure),
        new(RealTimeTest.GlobalRange, "global range", RangeTests.GlobalRange),
        new(RealTimeTest.RegionalRange, "regional range", RangeTests.RegionalRange),
        new(RealTimeTest.PressureOrder, "pressure order", LevelTests.PressureOrder),
        new(RealTimeTest.Spike, "spike", LevelTests.Spike),
        new(RealTimeTest.Medd, "median with a distance", MeddTest.Run),
        new(RealTimeTest.Rollover, "digit rollover", LevelTests.Rollover),
        new(RealTimeTest.StuckValue, "stuck value", LevelTests.StuckValue),
        new(RealTimeTest.DensityInversion, "density inversion", LevelTests.DensityInversion),
    ];

    public static IReadOnlyList<TestDefinition<(ProfileTests Tests, RealTimeHistory History)>> AgainstHistory { get; } =
    [
        new(RealTimeTest.Speed, "impossible speed", input => input.History.Track.TestSpeed(input.Tests.Summary.Fix)),
        new(RealTimeTest.Drift, "gross sensor drift", input => DriftTest.Run(input.Tests, input.History)),
        new(RealTimeTest.FrozenProfile, "frozen profile", input => FrozenTest.Run(input.Tests.Summary, input.History)),
    ];

    public static long Bit(this RealTimeTest test) => 1L << (int)test;

    /// <summary>The tests in a sum of bits, by rising number.</summary>
    public static IEnumerable<RealTimeTest> In(long bits) => Enum.GetValues<RealTimeTest>().Where(test => (bits & test.Bit()) != 0);

    public static string Name(this RealTimeTest test) =>
        WithinProfile.FirstOrDefault(definition => definition.Test == test)?.Name
        ?? AgainstHistory.First(definition => definition.Test == test).Name;
}
