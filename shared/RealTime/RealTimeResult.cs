using ArgoQc.Argo.Profiles;

namespace ArgoQc.RealTime;

/// <summary>What the real-time tests make of one profile. Levels are in the profile's own order, and test n is bit 2^n of a sum.</summary>
public sealed class RealTimeResult(Profile profile, long run, IReadOnlyList<(RealTimeTest Test, Failure Failure)> failures)
{
    public Profile Profile => profile;

    public long Run => run;

    public IReadOnlyList<(RealTimeTest Test, Failure Failure)> Failures => failures;

    public long Failed { get; } = failures.Aggregate(0L, (bits, entry) => bits | entry.Test.Bit());

    /// <summary>The flags of all tests together: 1, 3, 4 or 9.</summary>
    public LevelFlags Flags => field ??= FlagsOf(RealTimeTests.All);

    /// <summary>The tests that each level failed.</summary>
    public long[] FailedAt => field ??= FindFailedAt();

    /// <summary>For POSITION_QC: 1, 4 or 9.</summary>
    public Flag PositionFlag => StationFlag(Quantity.Position, profile is { Latitude: not null, Longitude: not null });

    /// <summary>For JULD_QC: 1, 4 or 9.</summary>
    public Flag TimeFlag => StationFlag(Quantity.Time, profile.Time is not null);

    /// <summary>Whether any value has flag 3 or 4. The tests of time and position flag none.</summary>
    public bool FlagsAnyValue => FlagsAny(Flags.Pres) || FlagsAny(Flags.Temp) || FlagsAny(Flags.Psal);

    public static bool FlagsAny(Flag[] flags) => Array.Exists(flags, Doubts.IsDoubt);

    /// <summary>The flags that just some tests set, such as <see cref="RealTimeTests.Binding"/>. The arrays are the caller's own.</summary>
    public LevelFlags FlagsOf(long tests) =>
        new(FlagsOf(tests, Quantity.Pres), FlagsOf(tests, Quantity.Temp), FlagsOf(tests, Quantity.Psal));

    /// <summary>The measurement that failed a test, in words; empty if the test did not fail.</summary>
    public string Explain(RealTimeTest test) =>
        failures.Where(entry => entry.Test == test).Select(entry => entry.Failure.Explanation).FirstOrDefault("");

    /// <summary>
    /// The failures whose flags no model may overrule: those of the binding tests that the water does not explain, with the temperatures
    /// of garbled rows.
    /// </summary>
    public RealTimeResult Binding => field ??= Failed == 0 ? this : FindBinding();

    /// <summary>Adds the outcome of a further test.</summary>
    public RealTimeResult With(RealTimeTest test, Outcome outcome)
    {
        if (!outcome.HasRun)
        {
            return this;
        }

        var all = outcome.Failures.Count == 0 ? failures : [.. failures, .. outcome.Failures.Select(failure => (test, failure))];
        return new RealTimeResult(profile, run | test.Bit(), all);
    }

    private RealTimeResult FindBinding()
    {
        var binding = failures.Where(entry => (entry.Test.Bit() & RealTimeTests.Binding) != 0 && !entry.Failure.IsExplained).ToList();
        if ((Failed & RealTimeTest.GlobalRange.Bit()) != 0 && GarbledRows.Find(profile) is { } rows)
        {
            binding.Add((RealTimeTest.GlobalRange, rows));
        }

        return new RealTimeResult(profile, run, binding);
    }

    private Flag StationFlag(Quantity quantity, bool isPresent)
    {
        if (!isPresent)
        {
            return Flag.Missing;
        }

        return failures.Any(entry => entry.Failure.Quantity == quantity) ? Flag.Bad : Flag.Good;
    }

    private Flag[] FlagsOf(long tests, Quantity quantity)
    {
        var values = Values(quantity);
        var flags = new Flag[values.Length];
        for (var level = 0; level < flags.Length; level++)
        {
            flags[level] = float.IsNaN(values[level]) ? Flag.Missing : Flag.Good;
        }

        foreach (var (test, failure) in failures)
        {
            if ((tests & test.Bit()) != 0 && failure.Reaches(quantity))
            {
                // Flag 9 is the highest, so a missing value stays so.
                foreach (var level in Levels(failure).Where(level => flags[level] < failure.Flag))
                {
                    flags[level] = failure.Flag;
                }
            }
        }

        return flags;
    }

    private long[] FindFailedAt()
    {
        var failedAt = new long[profile.Levels];
        foreach (var (test, failure) in failures)
        {
            foreach (var level in Levels(failure))
            {
                failedAt[level] |= test.Bit();
            }
        }

        return failedAt;
    }

    private IEnumerable<int> Levels(Failure failure) => failure.Levels ?? LevelTests.Present(Values(failure.Quantity));

    private float[] Values(Quantity quantity) => quantity switch
    {
        Quantity.Pres => profile.Pres,
        Quantity.Temp => profile.Temp,
        Quantity.Psal => profile.Psal,
        _ => [],
    };
}
