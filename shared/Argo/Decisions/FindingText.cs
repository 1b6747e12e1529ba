using ArgoQc.Argo.Profiles;

namespace ArgoQc.Argo.Decisions;

/// <summary>Findings in words. A sentence names no pressure but those of the levels that its finding flags.</summary>
public static class FindingText
{
    private const string DensityUnit = " kg/m³";

    // Half of the last digit that sensors report.
    private const double LeastAmount = 0.0005;

    public static string Reason(IEnumerable<Finding> findings) => string.Join("; ", findings.Select(Sentence).Distinct());

    public static string Sentence(this Finding finding)
    {
        var name = Name(finding.Parameter);
        var unit = finding.Parameter == Parameter.Temp ? " °C" : "";
        var size = finding.Size.GetValueOrDefault();
        var where = Where(finding.TopPres, finding.BottomPres);
        var sentence = finding.Measure switch
        {
            Measure.DeepDeparture => $"{name} at depth is {Departures(finding, unit)}",
            Measure.LayerDeparture => $"{name} {where} is {Departures(finding, unit)}",
            Measure.RecentDeparture => $"over the last cycles, {name} at depth has been {Off(size, unit)} {finding.Reference}",
            Measure.UnremarkableDeparture =>
                $"it is like profiles that reviewers rejected, though {name} at depth is {Departures(finding, unit)}",
            Measure.Spike => $"{name} {where} lies {Off(size, unit)} the line between its neighbours",
            Measure.Step => $"{name} {where} is {Off(size, unit)} that of {finding.Reference}",
            Measure.Zigzag => $"{name} zigzags at depth, on average {Amount(size, unit)} off the line between its neighbours",
            Measure.DensityFall => $"density falls by {Amount(size, DensityUnit)} {where}",
            Measure.DensityExcess =>
                $"the water {where} is {Amount(size, DensityUnit)} {(size < 0 ? "lighter" : "denser")} than {finding.Reference}",
            Measure.Constant => $"{name} stays at {size:0.###}{unit} {where}",
            Measure.Repeat => $"{name} repeats {finding.Reference}, to {Amount(size, unit)} on average",
            Measure.LevelFactor => $"its levels lie at {size:0.00} times their pressure in {finding.Reference}",
            Measure.IsothermFactor => $"its isotherms lie at {size:0.00} times their pressure in {finding.Reference}",
            Measure.Levels => $"it has values at {size:0} {(size == 1 ? "level" : "levels")}",
            _ => null,
        };
        return string.Join(", ", new[] { sentence, finding.Detail }.OfType<string>());
    }

    /// <summary>As in "from 10 to 20 dbar", or "at 10 dbar" if the two read the same.</summary>
    public static string Where(float? first, float? second)
    {
        if (first is not { } one || second is not { } other || !float.IsFinite(one + other))
        {
            return "at a level without a pressure";
        }

        return Pres(one) == Pres(other) ? $"at {Pres(one)} dbar" : $"from {Pres(one)} to {Pres(other)} dbar";
    }

    /// <summary>Whole dbar, or tenths where levels may lie that close. Adding zero turns -0 into 0.</summary>
    private static string Pres(float pres) => Math.Abs(pres) < 100 ? $"{Math.Round(pres, 1) + 0.0:0.#}" : $"{pres:N0}";

    private static string Name(Parameter? parameter) => parameter switch
    {
        Parameter.Pres => "pressure",
        Parameter.Temp => "temperature",
        _ => "salinity",
    };

    /// <summary>Without its sign, to the sensor's last digit or to two or three significant ones.</summary>
    private static string Amount(double size, string unit) => Math.Abs(size) switch
    {
        <= LeastAmount => $"less than 0.001{unit}",
        < 0.1 => $"{Math.Abs(size):0.000}{unit}",
        < 10 => $"{Math.Abs(size):0.00}{unit}",
        <= 1e6 => $"{Math.Abs(size):N1}{unit}",

        // Differences of garbled values can overflow.
        _ => $"over a million{unit}",
    };

    /// <summary>As in "0.05 above".</summary>
    private static string Off(double size, string unit) => $"{Amount(size, unit)} {(size < 0 ? "below" : "above")}";

    private static string Departures(Finding finding, string unit)
    {
        var first = $"{Off(finding.Size.GetValueOrDefault(), unit)} {finding.Reference}";
        return finding.SecondSize is { } second ? $"{first} and {Off(second, unit)} {finding.SecondReference}" : first;
    }
}
