using System.Text.Json;

namespace ArgoQc.Geography;

/// <summary>Natural Earth's land at 1:110 million, for drawing maps. It is far too coarse for a test of positions.</summary>
public static class Land
{
    /// <summary>
    /// Closed outlines in degrees, ready to fill on a flat map from 180°W to 180°E. One that crosses the date line comes twice,
    /// running off either edge, so the map must clip.
    /// </summary>
    public static IReadOnlyList<(double Longitude, double Latitude)[]> Outlines { get; } = Read();

    private static List<(double Longitude, double Latitude)[]> Read()
    {
        using var resource = typeof(Land).Assembly.GetManifestResourceStream("land-110m.json")
            ?? throw new FileNotFoundException("land-110m.json");
        using var document = JsonDocument.Parse(resource);
        var topology = document.RootElement;
        var arcs = topology.GetProperty("arcs").EnumerateArray().Select(arc => Decode(arc, topology.GetProperty("transform"))).ToList();

        // A polygon's first ring is its coast. A negative number is an arc taken backwards.
        IEnumerable<(double Longitude, double Latitude)> Coast(JsonElement polygon) => polygon[0].EnumerateArray()
            .Select(arc => arc.GetInt32())
            .SelectMany(arc => arc < 0 ? Enumerable.Reverse(arcs[~arc]) : arcs[arc]);

        var polygons = topology.GetProperty("objects").GetProperty("land").GetProperty("geometries")[0].GetProperty("arcs");
        return [.. polygons.EnumerateArray().Select(Coast).SelectMany(Flatten)];
    }

    /// <summary>TopoJSON gives each point as a whole-numbered step from the one before.</summary>
    private static List<(double Longitude, double Latitude)> Decode(JsonElement arc, JsonElement transform)
    {
        var scale = transform.GetProperty("scale");
        var origin = transform.GetProperty("translate");
        var points = new List<(double Longitude, double Latitude)>();
        var x = 0;
        var y = 0;
        foreach (var step in arc.EnumerateArray())
        {
            x += step[0].GetInt32();
            y += step[1].GetInt32();
            var longitude = origin[0].GetDouble() + (scale[0].GetDouble() * x);
            var latitude = origin[1].GetDouble() + (scale[1].GetDouble() * y);
            points.Add((longitude, latitude));
        }

        return points;
    }

    private static IEnumerable<(double Longitude, double Latitude)[]> Flatten(IEnumerable<(double Longitude, double Latitude)> ring)
    {
        var points = new List<(double Longitude, double Latitude)>();
        foreach (var (longitude, latitude) in ring)
        {
            // Whole turns keep each point beside the one before, across the date line too.
            var turns = points.Count == 0 ? 0 : Math.Round((points[^1].Longitude - longitude) / 360);
            points.Add((longitude + (360 * turns), latitude));
        }

        // Antarctica's coast goes right round, and closes by way of the pole.
        if (Math.Abs(points[^1].Longitude - points[0].Longitude) > 180)
        {
            points.AddRange((points[^1].Longitude, -90), (points[0].Longitude, -90), points[0]);
        }

        int[] shifts = [-360, 0, 360];
        return shifts
            .Select(shift => points.Select(point => (Longitude: point.Longitude + shift, point.Latitude)).ToArray())
            .Where(outline => outline.Any(point => Math.Abs(point.Longitude) < 180));
    }
}
