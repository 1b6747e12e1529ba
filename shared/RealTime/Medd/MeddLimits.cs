namespace ArgoQc.RealTime.Medd;

/// <summary>MEDD's settings for one parameter, in its unit: °C, practical salinity or kg/m³.</summary>
internal sealed record MeddLimits
{
    public static MeddLimits Temp { get; } = new()
    {
        Gradients = [5, 3.5f, 0.5f, 0.15f, 0.05f, 0.0004f],
        TurningGradients = [0.08f, 0.08f, 0.03f, 0.01f, 0.003f, 0.0004f],
        SignedGradient = new Bounds(float.NegativeInfinity, 0.5f),
        SteepestRiseAtTop = 0.1f,
        Scale = new Bounds(4, 10),
        Distances = [0.15f, 0.15f, 0.1f, 0.1f],
    };

    public static MeddLimits TempAlone { get; } = Temp with { Distances = [0.22f, 0.22f, 0.15f, 0.1f] };

    public static MeddLimits EquatorialTempAlone { get; } = Temp with { Distances = [0.6f, 0.18f, 0.15f, 0.1f] };

    public static MeddLimits Psal { get; } = new()
    {
        Gradients = [1, 1, 0.08f, 0.02f, 0.004f, 0.0002f],
        TurningGradients = [0.01f, 0.01f, 0.005f, 0.0001f, 0.0002f, 0.0002f],
        Scale = new Bounds(1, 5),
        Distances = [0.08f, 0.08f, 0.07f, 0.07f],
    };

    public static MeddLimits Density { get; } = new()
    {
        Gradients = [1.5f, 0.07f, 0.07f, 0.005f, 0.005f, 0.0004f],
        TurningGradients = [0.006f, 0.006f, 0.001f, 0.0004f, 0.0004f, 0.0004f],
        SignedGradient = new Bounds(-0.001f, float.PositiveInfinity),
        Scale = new Bounds(1, 6),
        Distances = [0.08f, 0.08f, 0.04f, 0.04f],
    };

    /// <summary>The change for each dbar downwards that a level in the median may have, at any depth.</summary>
    public Bounds SignedGradient { get; private init; } = new(float.NegativeInfinity, float.PositiveInfinity);

    /// <summary>A level at the top of its window is not taken on trust if values rise faster than this for each dbar.</summary>
    public float SteepestRiseAtTop { get; private init; } = float.PositiveInfinity;

    /// <summary>Bounds the range of the median, by which values are scaled.</summary>
    public Bounds Scale { get; private init; }

    private float[] Gradients { get; init; } = [];

    private float[] TurningGradients { get; init; } = [];

    private float[] Distances { get; init; } = [];

    /// <summary>The steepest change for each dbar of a level in the median.</summary>
    public float Gradient(float pres) => Gradients[GradientBand(pres)];

    /// <summary>The same on both sides of a level at which the gradient changes sign.</summary>
    public float TurningGradient(float pres) => TurningGradients[GradientBand(pres)];

    /// <summary>How far from the median a value may lie, as a share of the scale.</summary>
    public float Distance(float pres) => Distances[DistanceBand(pres)];

    private static int GradientBand(float pres) => pres switch
    {
        >= 2100 => 5,
        >= 1000 => 4,
        >= 500 => 3,
        >= 150 => 2,
        >= 60 => 1,
        _ => 0,
    };

    private static int DistanceBand(float pres) => pres switch
    {
        >= 1500 => 3,
        >= 1000 => 2,
        >= 500 => 1,
        _ => 0,
    };
}
