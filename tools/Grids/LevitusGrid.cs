using ArgoQc.Geography;

namespace ArgoQc.Grids;

/// <summary>Repacks Levitus' annual climatology for <see cref="LevitusAtlas"/>.</summary>
internal static class LevitusGrid
{
    private const int Rows = 180;
    private const int Columns = 360;

    public static void Write(SourceFile levitus, Stream output)
    {
        var temp = levitus.Numbers("TEMP", LevitusAtlas.Levels, Rows, Columns);
        var psal = levitus.Numbers("SALT", LevitusAtlas.Levels, Rows, Columns);
        var firstColumn = (int)Math.Floor(levitus.Numbers("XAXLEVITR", Columns)[0]);
        TiledGrid.Write(output, cellsPerDegree: 1, layers: 2 * LevitusAtlas.Levels, (row, column) =>
        {
            var layers = new short[2 * LevitusAtlas.Levels];
            for (var level = 0; level < LevitusAtlas.Levels; level++)
            {
                var index = (((level * Rows) + row) * Columns) + ((column - firstColumn + Columns) % Columns);
                layers[level] = TiledGrid.InSteps(temp[index], LevitusAtlas.TempStep);
                layers[LevitusAtlas.Levels + level] = TiledGrid.InSteps(psal[index], LevitusAtlas.PsalStep);
            }

            return layers;
        });
    }
}
