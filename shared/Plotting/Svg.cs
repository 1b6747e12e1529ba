using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;

namespace ArgoQc.Plotting;

/// <summary>Draws a figure's panels as one SVG, which can stand alone or in a page with others.</summary>
public static partial class Svg
{
    public static string Of(Figure figure)
    {
        List<IPlotModel> panels = [.. figure.Panels];
        var (width, height) = figure.Panel;
        var columns = Math.Min(figure.Columns, panels.Count);
        var rows = (panels.Count + columns - 1) / columns;
        var whole = new OxySize(columns * width, rows * height);
        var bytes = new MemoryStream();
        using (var canvas = new SvgRenderContext(bytes, whole.Width, whole.Height, false, new RoomyText(), OxyColors.White, true))
        {
            foreach (var (i, panel) in panels.Index())
            {
                panel.Update(updateData: true);
                panel.Render(canvas, new OxyRect(i % columns * width, i / columns * height, width, height));
                if (((PlotModel)panel).GetLastPlotException() is { } error)
                {
                    throw new InvalidOperationException($"The figure {figure.Name} cannot be drawn.", error);
                }
            }

            canvas.Complete();
            canvas.Flush();
        }

        return Finish(XElement.Load(new MemoryStream(bytes.ToArray())), figure, whole);
    }

    private static string Finish(XElement svg, Figure figure, OxySize size)
    {
        svg.SetAttributeValue("viewBox", $"0 0 {size.Width} {size.Height}");
        svg.SetAttributeValue("role", "img");
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", figure.Title));
        foreach (var attribute in svg.Descendants().Attributes())
        {
            attribute.Value = attribute.Name.LocalName switch
            {
                // Every figure numbers its clip paths from 1, and in one page they would clash.
                "id" or "clip-path" => attribute.Value.Replace("clipPath", $"{figure.Name}-clip", StringComparison.Ordinal),
                "points" or "x" or "y" or "cx" or "cy" => BeyondTenths().Replace(attribute.Value, ""),
                _ => attribute.Value,
            };
        }

        return svg.ToString(SaveOptions.DisableFormatting) + "\n";
    }

    [GeneratedRegex(@"(?<=\.\d)\d+")]
    private static partial Regex BeyondTenths();

#pragma warning disable CS0618 // Only its table of Helvetica's widths is used, and nothing else measures text without a font engine.
    /// <summary>Legends are clipped to their measured text, and a viewer without Helvetica takes a wider font.</summary>
    private sealed class RoomyText() : PdfRenderContext(1, 1, OxyColors.White)
#pragma warning restore CS0618
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
        {
            var size = base.MeasureText(text, "Helvetica", fontSize, fontWeight);
            return new OxySize((1.2 * size.Width) + (fontSize == Plots.LegendFontSize ? 26 : 2), size.Height);
        }
    }
}
