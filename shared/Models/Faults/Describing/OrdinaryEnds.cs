namespace ArgoQc.Models.Faults.Describing;

/// <summary>
/// Some reviewers reject a profile's shallowest or deepest levels whatever their values, and the trees learn that habit. Such a level
/// lowers a score, but if it shows nothing wrong it raises an alarm only where the trees are sure.
/// </summary>
internal static class OrdinaryEnds
{
    /// <summary>The probability from which they are.</summary>
    public const double SureFrom = 0.7;

    // The pump may be off above this pressure, in dbar, where these changes are usual: in kg/m³, in salinity and in °C.
    private const float SurfaceDbar = 5;
    private const float SurfaceInversion = 0.03f;
    private const float SurfacePsal = 0.5f;
    private const float SurfaceTemp = 1;

    // How many times the noise round it a deep value may stand out.
    private const float DeepNoise = 3;

    // Probabilities above the first keep their order, but stay under the second.
    private const double UnchangedBelow = 0.3;
    private const double MostProbability = 0.49;

    public static bool Holds(Shape shape, int level)
    {
        var column = shape.Column;
        var inversion = shape.Stability.InversionAt(level).Size;
        if (level >= column.Count - OddLevels.LevelsAtEnd)
        {
            var isInOrder = column.Pres[level] > shape.DeepestAbove[level] && !(shape.PresAt(level + 1) <= column.Pres[level]);
            return isInOrder && inversion <= Stability.SlightInversion && !StandsOut(shape.Temp, level) && !StandsOut(shape.Psal, level);
        }

        return column.Pres[level] < SurfaceDbar
            && !(shape.DeepestAbove[level] >= SurfaceDbar)
            && inversion < SurfaceInversion
            && !(Math.Abs(column.Psal[level] - column.Psal[level + 1]) > SurfacePsal)
            && !(Math.Abs(column.Temp[level] - column.Temp[level + 1]) > SurfaceTemp);
    }

    /// <param name="probability">Below <see cref="SureFrom"/>.</param>
    public static double Limit(double probability) => probability <= UnchangedBelow
        ? probability
        : double.Lerp(UnchangedBelow, MostProbability, (probability - UnchangedBelow) / (SureFrom - UnchangedBelow));

    private static bool StandsOut(Series series, int level)
    {
        var index = series.IndexOf(level);
        return Math.Abs(series.OffNeighbours(index)) > DeepNoise * series.Noise(index);
    }
}
