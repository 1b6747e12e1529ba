using ArgoQc.Argo.Decisions;
using ArgoQc.Models.Faults.Describing;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>How reasons name a parameter, its amounts and its depths.</summary>
internal sealed class Wording
{
    private readonly string _unit;

    private Wording(string name, string unit)
    {
        Name = name;
        _unit = unit;
    }

    public static Wording Temp { get; } = new("temperature", " °C");

    public static Wording Psal { get; } = new("salinity", "");

    public static Wording Density { get; } = new("density", " kg/m³");

    public string Name { get; }

    /// <summary>Whole dbar, or tenths where levels may lie that close.</summary>
    public static string Pres(float pres) => Math.Abs(pres) < 100 ? $"{pres:0.#}" : $"{pres:N0}";

    public static string Between(Shape shape, int first, int last) =>
        $"from {Pres(shape.PresAt(first))} to {Pres(shape.PresAt(last))} dbar";

    /// <summary>Without its sign, to the sensor's last digit or to two or three significant ones.</summary>
    public string Amount(double size) => Math.Abs(size) switch
    {
        < 0.1 => $"{Math.Abs(size):0.000}{_unit}",
        < 10 => $"{Math.Abs(size):0.00}{_unit}",

        // Differences of garbled values can overflow.
        > 1e6 => $"over a million{_unit}",
        _ => $"{Math.Abs(size):N1}{_unit}",
    };

    /// <summary>As in "0.05 above".</summary>
    public string Off(double size) => $"{Amount(size)} {(size < 0 ? "below" : "above")}";

    /// <summary>As in "salinity falls by 0.05".</summary>
    public string Change(double size) => $"{Name} {(size < 0 ? "falls" : "rises")} by {Amount(size)}";

    public Finding Spike(Shape shape, Series series, int level) => new(
        FaultKind.Spike,
        $"{Name} at {Pres(shape.PresAt(level))} dbar lies {Off(series.Bend(series.IndexOf(level)))} the line between its neighbours");

    public Finding Noise(Shape shape, Series series, Departure noise)
    {
        var size = series.Roughness(series.IndexOf(noise.First), series.Count);
        var where = Between(shape, noise.First, noise.Last);
        return new Finding(FaultKind.Noise, $"{Name} zigzags {where}, on average {Amount(size)} off the line between its neighbours");
    }

    public static Finding Inversion(Shape shape, Departure inversion) =>
        new(FaultKind.Inversion, $"{Density.Change(-inversion.Size)} {Between(shape, inversion.First, inversion.Last)}");
}
