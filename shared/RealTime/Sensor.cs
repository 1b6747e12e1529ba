namespace ArgoQc.RealTime;

/// <summary>The real-time tests' thresholds for temperature, in °C, or for practical salinity.</summary>
public sealed record Sensor
{
    public static Sensor Temp { get; } = new()
    {
        Quantity = Quantity.Temp,
        Name = "temperature",
        Unit = " °C",
        Range = new Bounds(-2.5f, 40),
        RedSeaRange = new Bounds(21, 40),
        MediterraneanRange = new Bounds(10, 40),
        ShallowSpike = 6,
        DeepSpike = 2,
        Rollover = 10,
        Drift = 1,
        FrozenMeanChange = 0.02f,
    };

    public static Sensor Psal { get; } = new()
    {
        Quantity = Quantity.Psal,
        Name = "salinity",
        Unit = "",
        Range = new Bounds(2, 41),
        RedSeaRange = new Bounds(2, 41),
        MediterraneanRange = new Bounds(2, 40),
        ShallowSpike = 0.9f,
        DeepSpike = 0.3f,
        Rollover = 5,
        Drift = 0.5f,
        FrozenMeanChange = 0.002f, // Coriolis' value: the manual's 0.004 fails sound profiles in the Southern Ocean.
    };

    public required Quantity Quantity { get; init; }

    public required string Name { get; init; }

    /// <summary>As it is written after a number.</summary>
    public required string Unit { get; init; }

    /// <summary>What any sea can hold (test 6).</summary>
    public required Bounds Range { get; init; }

    public required Bounds RedSeaRange { get; init; }

    public required Bounds MediterraneanRange { get; init; }

    /// <summary>How far a value may lie outside the range of its neighbours, above 500 dbar (test 9).</summary>
    public required float ShallowSpike { get; init; }

    /// <summary>The same from 500 dbar down.</summary>
    public required float DeepSpike { get; init; }

    /// <summary>The largest step between neighbours (test 12).</summary>
    public required float Rollover { get; init; }

    /// <summary>The largest change in the mean of the deepest 100 dbar (test 16).</summary>
    public required float Drift { get; init; }

    /// <summary>A frozen profile's 50-dbar means change by less than this on average (test 18).</summary>
    public required float FrozenMeanChange { get; init; }

    public string Format(float value) => $"{value:0.###}{Unit}";
}

/// <summary>A range with both its ends.</summary>
public readonly record struct Bounds(float Least, float Most)
{
    public bool Contains(double value) => value >= Least && value <= Most;

    /// <summary>A missing value is neither held nor excluded.</summary>
    public bool Excludes(double value) => value < Least || value > Most;
}
