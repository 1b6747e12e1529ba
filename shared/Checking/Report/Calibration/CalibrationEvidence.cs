using ArgoQc.Calibrating;
using ArgoQc.Learning.Measures;
using ArgoQc.Models.Faults.Water;
using static ArgoQc.Checking.Report.Drawing;

namespace ArgoQc.Checking.Report.Calibration;

/// <summary>Some plots that belong together, each as SVG of a size that a phone can show whole. They hold no text from a file.</summary>
public sealed record EvidenceFigure(string Title, string Caption, IReadOnlyList<string> Plots)
{
    /// <summary>Takes the place of the plots on a wide screen, if there is one.</summary>
    public string? WidePlot { get; init; }
}

/// <summary>The plots that a calibration rests on. The report and the portal both show these.</summary>
public static class CalibrationEvidence
{
    private static readonly (int Width, int Height) WideSize = (880, 380);
    private static readonly (int Width, int Height) TallSize = (360, 400);
    private static readonly (int Width, int Height) Size = (360, 320);
    private static readonly (int Width, int Height) LowSize = (360, 200);

    /// <summary>A figure for which the float has no values is left out.</summary>
    /// <param name="name">Tells the plots of one float from those of another in the same page.</param>
    public static List<EvidenceFigure> Of(string name, FloatCalibration calibration)
    {
        var waters = calibration.Cycles.Select(cycle => new CycleWater(cycle)).ToList();
        EvidenceFigure?[] figures =
        [
            Offsets(name, calibration), Isotherms(name, calibration, waters), Anomalies(name, waters), Curves(name, waters),
            References(name, calibration),
        ];
        return [.. figures.OfType<EvidenceFigure>()];
    }

    private static EvidenceFigure? Offsets(string name, FloatCalibration calibration)
    {
        const string Title = "Offsets and the fit";
        const string Caption = "How far salinity lies above the references on the chosen isotherms, and what the calibration takes off. "
            + "The band spans two errors to each side. Where the files have a delayed-mode correction, that is drawn beside ours.";
        if (calibration.Cycles.All(cycle => cycle.Measured.Offset is null))
        {
            return null;
        }

        return new EvidenceFigure(Title, Caption, [Draw($"{name}-offsets", Title, OffsetPlot.Of(calibration), TallSize)])
        {
            WidePlot = Draw($"{name}-offsets-wide", Title, OffsetPlot.Of(calibration), WideSize),
        };
    }

    private static EvidenceFigure? Isotherms(string name, FloatCalibration calibration, List<CycleWater> waters)
    {
        const string Title = "Salinity on the chosen isotherms";
        var levels = calibration.Offsets.Isotherms;
        if (levels.Count == 0)
        {
            return null;
        }

        var pressures = string.Join(", ", levels.Select(level => $"{StandardLevels.Pres[level]:0}"));
        var caption = $"Each cycle is compared on the isotherms that it has at {pressures} dbar, where this float's water is most stable. "
            + "The plots follow one isotherm near each end of those. The band spans two standard deviations of the reference.";
        var plots = ((int[])[levels[0], levels[^1]]).Distinct()
            .Select(level => Draw($"{name}-isotherm{level}", Title, IsothermPlot.Of(waters, level), Size));
        return new EvidenceFigure(Title, caption, [.. plots]);
    }

    private static EvidenceFigure? Anomalies(string name, List<CycleWater> waters)
    {
        const string Title = "Anomaly by depth and time";
        const string Caption = "Salinity less the reference at equal temperature. A sensor's offset colours all depths alike, and a change "
            + "of water does not. The darkest colours hold all that lies beyond the scale. What is flagged or rejected is blank.";
        if (!waters.Exists(water => Array.Exists(water.Reference, float.IsFinite)))
        {
            return null;
        }

        var plots = Stages(waters).Select(stage => Draw($"{name}-anomaly-{stage}", Title, AnomalyPlot.Of(waters, stage), Size));
        return new EvidenceFigure(Title, Caption, [.. plots]);
    }

    private static EvidenceFigure? Curves(string name, List<CycleWater> waters)
    {
        const string Title = "θ-S curves";
        var caption = $"The lower part of up to {CurvePlot.MostCurves} profiles, evenly spread over the float's life and coloured by "
            + "cycle. The dashed curve is the median of the references. A sound calibration draws the curves together.";
        if (!waters.Exists(water => Array.Exists(water.Raw, float.IsFinite)))
        {
            return null;
        }

        var plots = Stages(waters).Select(stage => Draw($"{name}-curves-{stage}", Title, CurvePlot.Of(waters, stage), TallSize));
        return new EvidenceFigure(Title, caption, [.. plots]);
    }

    private static EvidenceFigure? References(string name, FloatCalibration calibration)
    {
        const string Title = "References used";
        var offsets = calibration.Offsets;
        var compared = offsets.Cycles.Where(cycle => cycle.Compared.Anomalies.Psal.IsKnown).ToList();
        if (compared.Count == 0)
        {
            return null;
        }

        var floats = compared.SelectMany(cycle => cycle.Compared.Anomalies.Sources).Distinct().Count();
        var atlasShare = Robust.Median([.. compared.Select(cycle => cycle.Compared.Anomalies.AtlasShare)]);
        var caption = $"The atlas {offsets.AtlasName}, and {Html.Counted(floats, "reviewed float")} nearby from the model "
            + $"{offsets.ModelId}, with their reviewers' corrections. The atlas has {100 * atlasShare:0}% of the weight in a typical "
            + "cycle. The float is never its own reference.";
        string[] plots =
        [
            Draw($"{name}-neighbours", "Reviewed floats by cycle", ReferencePlots.Neighbours(compared), LowSize),
            Draw($"{name}-atlas", "The atlas' weight by cycle", ReferencePlots.AtlasShare(compared), LowSize),
        ];
        return new EvidenceFigure(Title, caption, plots);
    }

    /// <summary>A float that cannot be told, or is rejected whole, has no "after".</summary>
    private static Stage[] Stages(List<CycleWater> waters) =>
        waters.Exists(water => Array.Exists(water.Calibrated, float.IsFinite)) ? [Stage.Before, Stage.After] : [Stage.Before];
}
