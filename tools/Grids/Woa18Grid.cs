using ArgoQc.Geography;

namespace ArgoQc.Grids;

/// <summary>Derives the <see cref="Woa18Atlas"/>: its means, and how far sound profiles depart from them.</summary>
internal static class Woa18Grid
{
    // A spread has three independent parts: a least one, a share of the ship casts' scatter, which also holds their own errors, and the
    // change of the atlas over a degree, since eddies carry water about that far. The salinity's were fitted to sound floats.
    private const double DeepPsalSpread = 0.004;
    private const double SurfacePsalSpread = 0.12;
    private const double DeepTempSpread = 0.025;
    private const double SurfaceTempSpread = 1;
    private const double DecayMetres = 280;
    private const double PsalCastShare = 0.33;
    private const double TempCastShare = 0.7;
    private const double PsalChangeShare = 1.15;
    private const double TempChangeShare = 0.7;

    // What the spreads gain where the means are Levitus'.
    private const double LevitusPsalSpread = 0.03;
    private const double LevitusTempSpread = 0.15;

    // The same in the Mediterranean and the Red Sea, whose basins the source does not resolve and whose water changes within years.
    private const double EnclosedSeaPsal = 37.5;
    private const double EnclosedPsalSpread = 0.07;
    private const double EnclosedTempSpread = 0.25;

    // A cell that differs by more at any depth lies in another sea, behind a sill or an isthmus.
    private const double MostPsalChange = 0.5;

    public static void Write(SourceFile woa, SourceFile casts, Stream output)
    {
        var source = new Woa18Means(woa);
        var means = new MeanColumn[AtlasCell.Count];
        Parallel.For(0, means.Length, index => means[index] = source.At(CellAt(index)));
        var scatter = new CastScatter(casts, source);
        var cells = new short[means.Length][];
        Parallel.For(0, means.Length, index => cells[index] = Woa18Atlas.Pack(WithSpreads(CellAt(index), means, scatter)));
        TiledGrid.Write(output, cellsPerDegree: 1, Woa18Atlas.Layers, (row, column) => cells[new AtlasCell(row, column).Index]);
    }

    private static AtlasCell CellAt(int index) => new(index / AtlasCell.Columns, index % AtlasCell.Columns);

    private static AtlasProfile WithSpreads(AtlasCell cell, MeanColumn[] means, CastScatter scatter)
    {
        var depths = Atlas.Woa18.Depths;
        var profile = new AtlasProfile(depths.Length);
        var own = means[cell.Index];
        if (own.Levels == 0)
        {
            return profile;
        }

        var casts = scatter.Near(cell);
        var eastScale = 1 / Math.Max(0.3, double.CosPi(cell.Latitude / 180));
        (AtlasCell Cell, double Scale)[] round =
            [(cell.Move(1, 0), 1), (cell.Move(-1, 0), 1), (cell.Move(0, 1), eastScale), (cell.Move(0, -1), eastScale)];
        for (var level = 0; level < own.Levels; level++)
        {
            var depth = depths[level];
            var changes = round
                .Where(next => next.Cell.IsOnGlobe && means[next.Cell.Index].Levels > level)
                .Select(next => means[next.Cell.Index].DepartureOf(own.Theta[level], own.Psal[level], depth).Times(next.Scale))
                .Where(change => Math.Abs(change.Psal) < MostPsalChange)
                .DefaultIfEmpty()
                .ToList();

            // Two directions add up to the gradient.
            var tempChange = Math.Sqrt(2 * changes.Average(change => change.Temp * change.Temp));
            var psalChange = Math.Sqrt(2 * changes.Average(change => change.Psal * change.Psal));
            var surface = Math.Exp(-depth / DecayMetres);
            var isLevitus = level >= own.ModernLevels;
            var isEnclosed = own.Psal[own.Levels - 1] > EnclosedSeaPsal;
            profile.Temp[level] = (float)own.Temp[level];
            profile.Psal[level] = (float)own.Psal[level];
            profile.TempSpread[level] = Join(
                DeepTempSpread + (SurfaceTempSpread * surface),
                TempCastShare * casts[level].Temp,
                TempChangeShare * tempChange,
                isLevitus ? LevitusTempSpread : 0,
                isEnclosed ? EnclosedTempSpread : 0);
            profile.PsalSpread[level] = Join(
                DeepPsalSpread + (SurfacePsalSpread * surface),
                PsalCastShare * casts[level].Psal,
                PsalChangeShare * psalChange,
                isLevitus ? LevitusPsalSpread : 0,
                isEnclosed ? EnclosedPsalSpread : 0);
        }

        return profile;
    }

    private static float Join(params double[] parts) => (float)Math.Sqrt(parts.Sum(part => part * part));
}
