using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Describing;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>The findings that a profile's own shape shows, whichever evidence raised the alarm.</summary>
internal static class ShapeFindings
{
    // How many times the noise round it a value must stand out to be called a spike or a hook.
    private const float Clear = 3;

    // In dbar: the pump may be off above this.
    private const float UnpumpedDbar = 5;

    public static Finding Spike(Shape shape, Parameter parameter, int level)
    {
        var series = shape.Of(parameter);
        return new Finding(FaultKind.Spike, Measure.Spike) { Parameter = parameter, Size = series.Bend(series.IndexOf(level)) };
    }

    public static Finding Noise(Shape shape, Parameter parameter, Departure noise)
    {
        var series = shape.Of(parameter);
        var size = series.Roughness(series.IndexOf(noise.First), series.Count);
        return new Finding(FaultKind.Noise, Measure.Zigzag) { Parameter = parameter, Size = size };
    }

    /// <summary>For the levels from the dense one to the light one.</summary>
    public static Finding Inversion(Departure inversion) => new(FaultKind.Inversion, Measure.DensityFall) { Size = inversion.Size };

    /// <summary>For one of its two ends.</summary>
    public static Finding InversionEnd(Departure inversion, int level) => level == inversion.First
        ? new(FaultKind.Inversion, Measure.DensityExcess) { Size = inversion.Size, Reference = "water below it" }
        : new(FaultKind.Inversion, Measure.DensityExcess) { Size = -inversion.Size, Reference = "water above it" };

    public static Finding OfSurface(SurfaceFault surface, Profile profile)
    {
        var finding = surface.IsInversion
            ? new Finding(FaultKind.Inversion, Measure.DensityExcess) { Size = surface.Size }
            : new Finding(FaultKind.NearSurface, Measure.LayerDeparture) { Parameter = Parameter.Psal, Size = -surface.Size };
        return finding.At(Array.ConvertAll(surface.Levels, level => profile.Pres[level])) with { Reference = "the water beneath" };
    }

    /// <summary>The plainest thing that can be measured at a level. The trees' own grounds may be wider, but this is always true.</summary>
    public static Finding OfLevel(Shape shape, int level)
    {
        var pres = shape.PresAt(level);
        if (pres <= shape.DeepestAbove[level] || shape.PresAt(level + 1) <= pres)
        {
            var order = Finding.Described(FaultKind.PressureOrder, $"the level {FindingText.Where(pres, pres)} is out of order");
            return order with { Parameter = Parameter.Pres };
        }

        var psalRatio = StandingOut(shape.Psal, level);
        var tempRatio = StandingOut(shape.Temp, level);
        var parameter = tempRatio > psalRatio || float.IsNaN(shape.Column.Psal[level]) ? Parameter.Temp : Parameter.Psal;
        var series = shape.Of(parameter);
        var i = series.IndexOf(level);
        var isLast = i == series.Count - 1;
        var standsOut = Math.Max(psalRatio, tempRatio) > Clear;
        if (standsOut && i > 0 && !isLast)
        {
            return Spike(shape, parameter, level);
        }

        if (!(standsOut && isLast) && shape.Stability.InversionAt(level) is { Size: > Stability.SlightInversion } inversion)
        {
            return InversionEnd(inversion, level);
        }

        return Step(series, parameter, i, standsOut);
    }

    private static Finding Step(Series series, Parameter parameter, int i, bool standsOut)
    {
        if (i < 0 || series.Count < 2)
        {
            return Finding.Described(FaultKind.Unusual, "a level lacks its pressure or both other values");
        }

        var isLast = i == series.Count - 1;
        var isAboveLarger = isLast || Math.Abs(series[i] - series[i - 1]) > Math.Abs(series[i + 1] - series[i]);
        var step = new Finding(isLast && standsOut ? FaultKind.Hook : FaultKind.Unusual, Measure.Step)
        {
            Parameter = parameter,
            Size = series[i] - series[isAboveLarger ? i - 1 : i + 1],
            Reference = isAboveLarger ? "the level before" : "the next level",
        };
        if (isLast)
        {
            return step with { Detail = "and it is the deepest" };
        }

        return series.Pres[i] < UnpumpedDbar ? step with { Detail = "and it lies at the surface" } : step;
    }

    /// <summary>In units of the noise round the value; 0 if it is missing.</summary>
    private static float StandingOut(Series series, int level)
    {
        var i = series.IndexOf(level);
        var size = i > 0 && i < series.Count - 1 ? series.Spike(i) : series.OffNeighbours(i);
        return float.MaxNumber(0, Math.Abs(size) / series.Noise(i));
    }
}
