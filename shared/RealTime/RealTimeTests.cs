using ArgoQc.RealTime.Medd;

namespace ArgoQc.RealTime;

/// <summary>What a test flags, and whether a model may overrule it.</summary>
public enum TestKind
{
    /// <summary>It flags values, and a model may overrule it.</summary>
    Advisory,

    /// <summary>It flags values, and its flags stand whatever a model says, unless the water explains them.</summary>
    Binding,

    /// <summary>It flags the date or the position, and no value.</summary>
    Station,
}

/// <summary>A test with its name in the manual and the method that runs it.</summary>
public sealed record TestDefinition<TInput>(RealTimeTest Test, string Name, TestKind Kind, Func<TInput, Outcome> Run);

/// <summary>Declares each test, in the order in which they run. A set of tests is a sum of bits, test n being 2^n.</summary>
public static class RealTimeTests
{
    public const long All = ~0L;

    public static IReadOnlyList<TestDefinition<FlagSheet>> WithinProfile { get; } =
    [
        new(RealTimeTest.Date, "impossible date", TestKind.Station, StationTests.TestDate),
        new(RealTimeTest.Location, "impossible location", TestKind.Station, StationTests.TestLocation),
        new(RealTimeTest.Land, "position on land", TestKind.Station, StationTests.TestLand),
        new(RealTimeTest.DeepestPressure, "deepest pressure", TestKind.Binding, RangeTests.DeepestPressure),
        new(RealTimeTest.UnpumpedSalinity, "near-surface unpumped salinity", TestKind.Advisory, NearSurfaceTests.UnpumpedSalinity),
        new(RealTimeTest.SurfaceTemperature, "near-surface mixed air and water", TestKind.Advisory, NearSurfaceTests.SurfaceTemperature),
        new(RealTimeTest.GlobalRange, "global range", TestKind.Binding, RangeTests.GlobalRange),
        new(RealTimeTest.RegionalRange, "regional range", TestKind.Binding, RangeTests.RegionalRange),
        new(RealTimeTest.PressureOrder, "pressure order", TestKind.Binding, LevelTests.PressureOrder),
        new(RealTimeTest.Spike, "spike", TestKind.Binding, LevelTests.Spike),
        new(RealTimeTest.Medd, "median with a distance", TestKind.Advisory, MeddTest.Run),
        new(RealTimeTest.Rollover, "digit rollover", TestKind.Binding, RolloverTest.Run),
        new(RealTimeTest.StuckValue, "stuck value", TestKind.Binding, StuckTest.Run),
        new(RealTimeTest.DensityInversion, "density inversion", TestKind.Advisory, LevelTests.DensityInversion),
    ];

    public static IReadOnlyList<TestDefinition<(ProfileTests Tests, RealTimeHistory History)>> AgainstHistory { get; } =
    [
        new(RealTimeTest.Speed, "impossible speed", TestKind.Station, input => input.History.Track.TestSpeed(input.Tests.Summary.Fix)),
        new(RealTimeTest.Drift, "gross sensor drift", TestKind.Advisory, input => DriftTest.Run(input.Tests, input.History)),
        new(RealTimeTest.FrozenProfile, "frozen profile", TestKind.Binding, input => FrozenTest.Run(input.Tests.Summary, input.History)),
    ];

    /// <summary>The tests whose flags no model may overrule.</summary>
    public static long Binding { get; } = OfKind(TestKind.Binding);

    /// <summary>The tests of the date and the position, which flag no value.</summary>
    public static long OfStation { get; } = OfKind(TestKind.Station);

    /// <summary>The tests that flag values by what the position allows.</summary>
    public static long RestingOnPosition { get; } = RealTimeTest.RegionalRange.Bit() | RealTimeTest.DeepestPressure.Bit();

    public static long Bit(this RealTimeTest test) => 1L << (int)test;

    /// <summary>The tests in a sum of bits, by rising number.</summary>
    public static IEnumerable<RealTimeTest> In(long bits) => Enum.GetValues<RealTimeTest>().Where(test => (bits & test.Bit()) != 0);

    public static string Name(this RealTimeTest test) =>
        WithinProfile.FirstOrDefault(definition => definition.Test == test)?.Name
        ?? AgainstHistory.First(definition => definition.Test == test).Name;

    private static long OfKind(TestKind kind) => OfKind(kind, WithinProfile) | OfKind(kind, AgainstHistory);

    private static long OfKind<TInput>(TestKind kind, IEnumerable<TestDefinition<TInput>> definitions) =>
        definitions.Where(definition => definition.Kind == kind).Sum(definition => definition.Test.Bit());
}
