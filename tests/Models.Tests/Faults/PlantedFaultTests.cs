using System.Globalization;
using System.Text.RegularExpressions;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Training;
using ArgoQc.Models.Labelling;
using static ArgoQc.Models.Tests.Faults.Bundled;

namespace ArgoQc.Models.Tests.Faults;

/// <summary>Plain faults in the 25th cycle of real floats that training never saw. They show blind spots, and measure no skill.</summary>
public sealed class PlantedFaultTests
{
    private const int Cycles = 25;
    private const float SpikePres = 1200;

    private static readonly string[] InQuietWater = ["aoml/5900446", "csio/2902696", "csiro/5900865", "nmdis/2901623"];
    private static readonly string[] Folders = [.. InQuietWater, "meds/4901079"];

    public static TheoryData<string> Floats => [.. Folders];

    public static MatrixTheoryData<string, int> FloatsAndSigns => new(Folders, [1, -1]);

    /// <summary>Among the North Atlantic's eddies, the model misses a pressure that is off by a third.</summary>
    public static MatrixTheoryData<string, int> QuietFloatsAndSigns => new(InQuietWater, [1, -1]);

    [Theory]
    [MemberData(nameof(Floats))]
    public void The_unspoilt_cycle_is_sound_and_good(string folder)
    {
        Assert.Equal(ReviewKind.Sound, FaultLabel.Of(RealFloats.Unseen(folder)[Cycles - 1])?.Kind);
        Assert.Equal("", Model.Decide(Sound(folder))[^1].Reason);
    }

    [Theory]
    [MemberData(nameof(FloatsAndSigns))]
    public void A_salinity_offset_is_named_measured_and_corrected(string folder, int sign)
    {
        var size = sign * 0.15f;

        var decision = DecideLast(Sound(folder), profile => Spoiling.AddToPsal(profile, size));

        Assert.Contains(decision.Fault, (FaultKind?[])[FaultKind.SalinityOffset, FaultKind.SalinitySensor]);
        Assert.Equal(size, SizeIn(decision, "salinity at depth"), 0.02);
        var miss = Math.Abs(size + Assert.NotNull(decision.PsalCorrection));
        Assert.InRange(miss, 0, Math.Abs(size) / 4);
        Assert.InRange(miss, 0, 2 * Assert.NotNull(decision.PsalCorrectionError));
        Assert.DoesNotContain(Flag.Good, decision.Flags().Psal);
        Assert.Empty(decision.Flags().Temp.Flagged());
        Assert.Empty(decision.Flags().Pres.Flagged());
    }

    [Theory]
    [MemberData(nameof(FloatsAndSigns))]
    public void A_temperature_offset_is_named_and_measured(string folder, int sign)
    {
        var decision = DecideLast(Sound(folder), profile => Spoiling.AddToTemp(profile, sign * 3));

        Assert.Equal(FaultKind.TemperatureSensor, decision.Fault);
        Assert.Equal(sign * 3, SizeIn(decision, "temperature at depth"), 0.3);
        Assert.DoesNotContain(Flag.Good, decision.Flags().Temp);
        Assert.Empty(decision.Flags().Pres.Flagged());
    }

    [Theory]
    [MemberData(nameof(QuietFloatsAndSigns))]
    public void A_pressure_factor_is_named_and_measured(string folder, int sign)
    {
        var factor = sign > 0 ? 1.35f : 0.7f;

        var decision = DecideLast(Sound(folder), profile => Spoiling.ScalePres(profile, factor));

        Assert.Equal(FaultKind.PressureSensor, decision.Fault);
        var stated = Regex.Match(decision.Reason, @"at (\d\.\d\d) times their pressure");
        Assert.True(stated.Success, decision.Reason);
        Assert.Equal(factor, Number(stated.Groups[1]), 0.1 * factor);
        Assert.DoesNotContain(Flag.Good, decision.Flags().Pres);
    }

    [Theory]
    [MemberData(nameof(FloatsAndSigns))]
    public void A_salinity_spike_is_named_and_flags_only_itself(string folder, int sign)
    {
        var cycles = Sound(folder);
        var level = Assert.NotNull(Spoiling.LevelNear(cycles[^1], SpikePres));

        var decision = DecideLast(cycles, profile => Spoiling.AddToPsal(profile, sign * 0.2f, level));

        Assert.Equal(FaultKind.Spike, decision.Fault);
        Assert.Equal(sign * 0.2, SizeIn(decision, $"salinity at {cycles[^1].Pres[level]:N0} dbar"), 0.02);
        Assert.Equal([level], decision.Flags().Psal.Flagged());
        Assert.Empty(decision.Flags().Temp.Flagged());
    }

    [Theory]
    [MemberData(nameof(FloatsAndSigns))]
    public void A_temperature_spike_is_named_and_flags_only_its_level(string folder, int sign)
    {
        var cycles = Sound(folder);
        var level = Assert.NotNull(Spoiling.LevelNear(cycles[^1], SpikePres));

        var decision = DecideLast(cycles, profile => Spoiling.AddToTemp(profile, sign * 1.5f, level));

        Assert.Equal(FaultKind.Spike, decision.Fault);
        Assert.Equal(sign * 1.5, SizeIn(decision, $"temperature at {cycles[^1].Pres[level]:N0} dbar"), 0.15);
        Assert.Equal([level], decision.Flags().Temp.Flagged());

        // Salinity is computed from temperature, so it shares the flag.
        Assert.Equal([level], decision.Flags().Psal.Flagged());
    }

    [Theory]
    [MemberData(nameof(Floats))]
    public void A_copy_of_the_previous_cycle_is_rejected_whole(string folder)
    {
        var cycles = Sound(folder);
        var previous = cycles[^2];

        var decision = DecideLast(cycles, profile => profile with { Pres = previous.Pres, Temp = previous.Temp, Psal = previous.Psal });

        Assert.Equal(FaultKind.Frozen, decision.Fault);
        Assert.Contains($"cycle {previous.Key.Cycle}", decision.Reason);
        Assert.Equal([Flag.Bad], decision.Flags().Temp.Concat(decision.Flags().Psal).Where(flag => flag != Flag.Missing).Distinct());
    }

    [Theory]
    [MemberData(nameof(Floats))]
    public void A_sensor_that_stays_wrong_for_30_cycles_does_not_become_its_own_reference(string folder)
    {
        var cycles = RealFloats.Unseen(folder).Take(40).Select(report => report.Profile).ToArray();

        var salty = Model.Decide([.. cycles[..10], .. cycles[10..].Select(profile => Spoiling.AddToPsal(profile, 0.15f))])[^1];
        var warm = Model.Decide([.. cycles[..10], .. cycles[10..].Select(profile => Spoiling.AddToTemp(profile, 2))])[^1];

        Assert.Equal(40, cycles.Length);
        Assert.DoesNotContain(Flag.Good, salty.Flags().Psal);
        Assert.DoesNotContain(Flag.Good, warm.Flags().Temp);
    }

    private static Profile[] Sound(string folder) => Array.ConvertAll(RealFloats.Unseen(folder)[..Cycles], report => report.Profile);

    /// <summary>The first signed amount in a reason that starts as given.</summary>
    private static double SizeIn(Decision decision, string start)
    {
        Assert.StartsWith(start, decision.Reason);
        var stated = Regex.Match(decision.Reason, @"(\d+\.\d+)(?: °C)? (above|below)");
        Assert.True(stated.Success, decision.Reason);
        return stated.Groups[2].Value == "above" ? Number(stated.Groups[1]) : -Number(stated.Groups[1]);
    }

    private static double Number(Group group) => double.Parse(group.Value, CultureInfo.InvariantCulture);
}
