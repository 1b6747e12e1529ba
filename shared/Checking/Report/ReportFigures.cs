using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Checking.Plots;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Plotting;
using OxyPlot;
using OxyPlot.Legends;
using static ArgoQc.Checking.Report.Drawing;
using static ArgoQc.Plotting.Plots;

namespace ArgoQc.Checking.Report;

/// <summary>The plots of <see cref="CheckReport"/>, as SVG. They hold no text from a file.</summary>
internal static class ReportFigures
{
    // Text shrinks with its plot, so each plot comes in a size that a phone can show whole.
    private static readonly (int Width, int Height) ProfileSize = (360, 400);
    private static readonly (int Width, int Height) FloatSizeOnPhone = (360, 320);
    private static readonly (int Width, int Height) FloatSize = (880, 300);

    /// <summary>Two plots, which the page puts side by side if it has the room.</summary>
    public static string OfProfile(string name, DecidedProfile decided, IReadOnlyList<ReferenceCurve> references)
    {
        var temp = ProfilePanel(decided, Parameter.Temp, "Temperature (°C)", references);
        var psal = ProfilePanel(decided, Parameter.Psal, "Practical salinity", references);
        return Draw($"{name}-temp", "Temperature against pressure", temp, ProfileSize)
            + Draw($"{name}-psal", "Salinity against pressure", psal, ProfileSize);
    }

    /// <summary>One plot, wide and then narrow; the page shows whichever fits.</summary>
    public static string OfFloat(string name, DeepSalinity deep, IReadOnlyList<Alert> alerts, IReadOnlyList<DecidedProfile> decided)
    {
        const string Title = "Deep salinity against the reference";
        return Draw(name, Title, FloatPanel(deep, alerts, decided), FloatSize)
            + Draw($"{name}-narrow", Title, FloatPanel(deep, alerts, decided), FloatSizeOnPhone);
    }

    private static PlotModel FloatPanel(DeepSalinity deep, IReadOnlyList<Alert> alerts, IReadOnlyList<DecidedProfile> decided)
    {
        var range = deep.Range;
        var corrections = decided.Where(one => one.Report.Key.IsPrimary).GroupBy(one => one.Report.Key.Cycle)
            .ToDictionary(cycle => cycle.Key, cycle => cycle.Last().Decision.PsalCorrection.GetValueOrDefault());
        var corrected = deep.Cycles.Where(cycle => corrections[cycle.Cycle] != 0)
            .Select(cycle => ((double)cycle.Cycle, cycle.Psal + corrections[cycle.Cycle]));
        var panel = Panel(title: null, X("Cycle"), Y($"Salinity at {deep.Pres:N0} dbar", range.Least, range.Most)).With(
            Band(
                Green,
                deep.Cycles.Select(cycle => new DataPoint(cycle.Cycle, cycle.Expected - (Spreads * cycle.Spread))),
                deep.Cycles.Select(cycle => new DataPoint(cycle.Cycle, cycle.Expected + (Spreads * cycle.Spread)))),
            Line("reference", Green, LineStyle.Solid, deep.Cycles.Select(cycle => ((double)cycle.Cycle, (double)cycle.Expected))));
        AddDots(panel, "raw", Ink, MarkerType.Circle, 2.5, Raw(cycle => range.Holds(cycle.Psal)));
        AddDots(panel, "corrected", Sky, MarkerType.Square, 2, corrected);
        AddDots(panel, "off the scale", Purple, MarkerType.Diamond, 5, Raw(cycle => !range.Holds(cycle.Psal)));
        foreach (var (index, alert) in alerts.Index())
        {
            (double, double)[] ends = [(alert.FirstCycle, range.Least), (alert.FirstCycle, range.Most)];
            panel.With(Line(index == 0 ? "onset" : null, Vermilion, LineStyle.Dash, ends));
        }

        return panel.WithLegend(LegendPosition.BottomCenter);

        IEnumerable<(double, double)> Raw(Func<DeepCycle, bool> picks) =>
            deep.Cycles.Where(picks).Select(cycle => ((double)cycle.Cycle, AtEdge(cycle.Psal, range)));
    }

    private static PlotModel ProfilePanel(
        DecidedProfile decided, Parameter parameter, string title, IReadOnlyList<ReferenceCurve> references)
    {
        var profile = decided.Report.Profile;
        var flags = decided.Flags();
        var values = profile.Values(parameter);
        var across = PlotRange.Of(profile, flags, parameter, references);
        var down = PlotRange.Of(profile, flags, Parameter.Pres, references);
        var pressure = Y("Pressure (dbar)", down.Least, down.Most);
        pressure.StartPosition = 1;
        pressure.EndPosition = 0;
        var panel = Panel(title: null, X(title, across.Least, across.Most), pressure);
        foreach (var curve in references.Where(curve => curve.Parameter == parameter))
        {
            AddReference(panel, curve);
        }

        int[] levels = [.. Enumerable.Range(0, profile.Levels).Where(level => !float.IsNaN(values[level] + profile.Pres[level]))];
        bool IsInView(int level) => across.Holds(values[level]) && down.Holds(profile.Pres[level]);
        bool Has(int level, Flag flag) => IsInView(level) && (flags.Of(parameter)[level] == flag || flags.Pres[level] == flag);
        IEnumerable<(double, double)> Points(Func<int, bool> picks) =>
            levels.Where(picks).Select(level => (AtEdge(values[level], across), AtEdge(profile.Pres[level], down)));

        // Where most levels are flagged, large marks would hide the line.
        var size = levels.Count(level => Has(level, Flag.Bad) || Has(level, Flag.ProbablyBad)) > 30 ? 2.5 : 4.5;
        panel.With(Line(title: null, Ink, LineStyle.Solid, Points(_ => true)));
        AddDots(panel, "flag 3", Orange, MarkerType.Triangle, size, Points(level => Has(level, Flag.ProbablyBad)));
        AddDots(panel, "flag 4", Vermilion, MarkerType.Circle, size, Points(level => Has(level, Flag.Bad)));
        AddDots(panel, "off the scale", Purple, MarkerType.Diamond, 6, Points(level => !IsInView(level)));
        return panel.WithLegend(LegendPosition.BottomCenter);
    }

    private static void AddReference(PlotModel panel, ReferenceCurve curve)
    {
        IEnumerable<DataPoint> Edge(int spreads) =>
            curve.Pres.Select((pres, k) => new DataPoint(curve.Expected[k] + (spreads * curve.Spread[k]), pres));

        var colour = curve.IsHistory ? Blue : Green;
        var style = curve.IsHistory ? LineStyle.Dot : LineStyle.Dash;
        panel.With(Band(colour, Edge(-Spreads), Edge(Spreads)));
        panel.With(Line(curve.Name, colour, style, Edge(0).Select(point => (point.X, point.Y))));
    }
}
