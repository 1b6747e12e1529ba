using OxyPlot;

namespace ArgoQc.Plotting;

/// <param name="Name">The stem of its SVG and CSV files.</param>
/// <param name="Data">What it plots: records of one type, whose properties become columns.</param>
/// <param name="Panels">Row by row.</param>
public sealed record Figure(string Name, string Title, string Caption, IEnumerable<object> Data, IEnumerable<PlotModel> Panels)
{
    public int Columns { get; init; } = 2;

    /// <summary>The size of one panel in pixels.</summary>
    public (int Width, int Height) Panel { get; init; } = (460, 420);
}
