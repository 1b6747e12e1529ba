namespace ArgoQc.Models.Faults.Judging;

/// <summary>
/// How far some aspect of a profile lies from what sound ones do. Its limit is set from sound profiles alone, so it needs no example of
/// a fault.
/// </summary>
public sealed class PhysicalMeasure
{
    // In units of the allowance for spikes. A sensor that stays noisy must not become its own measure.
    private const float LeastUsualNoise = 0.2f;
    private const float MostUsualNoise = 0.5f;

    // The mean difference of temperatures that rounding alone would give, in °C.
    private const float LeastDifference = 0.002f;

    private static readonly List<PhysicalMeasure> Declared = [];

    private PhysicalMeasure(string name, double soundShare, float leastLimit, Func<Evidence, float> size)
    {
        Name = name;
        SoundShare = soundShare;
        LeastLimit = leastLimit;
        Size = size;
        Place = Declared.Count;
        Declared.Add(this);
    }

    public static PhysicalMeasure PsalOffset { get; } =
        new("psal_offset", soundShare: 0.001, leastLimit: 4, evidence => Math.Abs(evidence.Psal.OffsetInErrors));

    public static PhysicalMeasure TempOffset { get; } =
        new("temp_offset", soundShare: 0.0005, leastLimit: 4, evidence => Math.Abs(evidence.Temp.OffsetInErrors));

    public static PhysicalMeasure PsalLayer { get; } =
        new("psal_layer", soundShare: 0.001, leastLimit: 5, evidence => Math.Abs(evidence.Psal.Layer.InSpreads));

    public static PhysicalMeasure TempLayer { get; } =
        new("temp_layer", soundShare: 0.0005, leastLimit: 5, evidence => Math.Abs(evidence.Temp.Layer.InSpreads));

    public static PhysicalMeasure PsalSpike { get; } =
        new("psal_spike", soundShare: 0.001, leastLimit: 5.5f, evidence => evidence.Description.PsalStructure.LargestSpike);

    public static PhysicalMeasure TempSpike { get; } =
        new("temp_spike", soundShare: 0.0003, leastLimit: 7.5f, evidence => evidence.Description.TempStructure.LargestSpike);

    public static PhysicalMeasure PsalNoise { get; } = new(
        "psal_noise",
        soundShare: 0.0005,
        leastLimit: 3.5f,
        evidence => OverUsual(evidence.Description.PsalStructure.Noise.Ratio, evidence.History.Usual.PsalNoise));

    public static PhysicalMeasure TempNoise { get; } = new(
        "temp_noise",
        soundShare: 0.0003,
        leastLimit: 4.5f,
        evidence => OverUsual(evidence.Description.TempStructure.Noise.Ratio, evidence.History.Usual.TempNoise));

    public static PhysicalMeasure Inversion { get; } =
        new("inversion", soundShare: 0.0005, leastLimit: 3, evidence => evidence.Description.Inversion.Ratio);

    public static PhysicalMeasure FlatTemp { get; } =
        new("flat_temp", soundShare: 0.0001, leastLimit: 150, evidence => evidence.Description.TempStructure.Flat.Size);

    public static PhysicalMeasure Repeat { get; } =
        new("repeat", soundShare: 0.0001, leastLimit: 70, evidence => 1 / (evidence.ClosestCycle.Difference + LeastDifference));

    public static PhysicalMeasure LevelStretch { get; } =
        new("level_stretch", soundShare: 0.0005, leastLimit: 0.2f, evidence => Math.Abs(evidence.LevelStretch));

    public static PhysicalMeasure IsothermStretch { get; } =
        new("isotherm_stretch", soundShare: 0.0003, leastLimit: 4, evidence => Math.Abs(evidence.Temp.StretchInErrors));

    /// <summary>In the order of their declaration.</summary>
    public static IReadOnlyList<PhysicalMeasure> All => Declared;

    /// <summary>Model files hold its limit under this name.</summary>
    public string Name { get; }

    /// <summary>Its place in <see cref="All"/>.</summary>
    public int Place { get; }

    /// <summary>The share of sound profiles that may pass the limit.</summary>
    public double SoundShare { get; }

    /// <summary>What the limit is at least, for when training has too few profiles to show the tail.</summary>
    public float LeastLimit { get; }

    /// <summary>NaN where it cannot be measured.</summary>
    public Func<Evidence, float> Size { get; }

    /// <param name="usualLogarithm">As <see cref="RecurringSigns"/> has it.</param>
    private static float OverUsual(float noise, float usualLogarithm)
    {
        var usual = float.MinNumber(MathF.Exp(usualLogarithm) - 1, MostUsualNoise);
        return noise / (LeastUsualNoise + usual);
    }
}
