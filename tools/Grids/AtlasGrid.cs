using ArgoQc.Geography;

namespace ArgoQc.Grids;

/// <summary>Repacks Levitus' annual climatology for <see cref="Atlas"/>.</summary>
internal static class AtlasGrid
{
    private const int Rows = 180;
    private const int Columns = 360;

    public static void Write(SourceFile levitus, Stream output)
    {
        var temp = levitus.Numbers("TEMP", Atlas.Levels, Rows, Columns);
        var psal = levitus.Numbers("SALT", Atlas.Levels, Rows, Columns);
        var firstColumn = (int)Math.Floor(levitus.Numbers("XAXLEVITR", Columns)[0]);
        TiledGrid.Write(output, cellsPerDegree: 1, layers: 2 * Atlas.Levels, (row, column) =>
        {
            var layers = new short[2 * Atlas.Levels];
            for (var level = 0; level < Atlas.Levels; level++)
            {
                var index = (((level * Rows) + row) * Columns) + ((column - firstColumn + Columns) % Columns);
                layers[level] = InSteps(temp[index], AtlasCell.TempStep);
                layers[Atlas.Levels + level] = InSteps(psal[index], AtlasCell.PsalStep);
            }

            return layers;
        });
    }

    private static short InSteps(double value, float step) =>
        double.IsNaN(value) ? TiledGrid.Missing : checked((short)Math.Round(value / step));
}
