namespace ArgoQc.Geography;

/// <summary>A closed outline on a flat map, in degrees. It must not cross the date line.</summary>
public sealed class Outline(params (double East, double North)[] corners)
{
    /// <summary>A point is inside if a line due east of it crosses the outline an odd number of times.</summary>
    public bool Encloses(double latitude, double longitude)
    {
        var crossings = 0;
        var from = corners[^1];
        foreach (var to in corners)
        {
            var spansLatitude = (from.North > latitude) != (to.North > latitude);
            if (spansLatitude && longitude < double.Lerp(from.East, to.East, (latitude - from.North) / (to.North - from.North)))
            {
                crossings++;
            }

            from = to;
        }

        return int.IsOddInteger(crossings);
    }
}
