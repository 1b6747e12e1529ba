using ArgoQc.Argo.Profiles;

namespace ArgoQc.Portal.Plots;

/// <summary>The salinity of each cycle of the sections, at the deepest pressure that most of them reach.</summary>
internal sealed record DeepSection(float Pres, float?[] Psal);

/// <summary>Raw values on a grid, with a row for each pressure and a column for each cycle; null where a cycle has none.</summary>
internal sealed record Sections(int[] Cycles, float[] Pres, float?[][] Temp, float?[][] Psal)
{
    private const float DeepestFloat = 6500;
    private const double MostCycles = 0.7;

    // In dbar: a level this near gives a value even at the edge of a gap.
    private const float Near = 5;

    /// <param name="profiles">One float's, in key order.</param>
    public static Sections Of(IEnumerable<Profile> profiles)
    {
        // One profile for each cycle: the ascent, where there is one.
        Profile[] cycles =
            [.. profiles.Where(profile => profile.Key.IsPrimary).GroupBy(profile => profile.Key.Cycle).Select(cycle => cycle.Last())];
        var grid = Grid(cycles);
        return new Sections(
            Array.ConvertAll(cycles, profile => profile.Key.Cycle),
            grid,
            Temp: Section(cycles, grid, profile => profile.Temp),
            Psal: Section(cycles, grid, profile => profile.Psal));
    }

    public DeepSection? Deepest()
    {
        var most = Psal.Select(row => row.Count(value => value is not null)).DefaultIfEmpty().Max() * MostCycles;
        var deep = Array.FindLastIndex(Psal, row => row.Count(value => value is not null) > most);
        return deep < 0 ? null : new DeepSection(Pres[deep], Psal[deep]);
    }

    /// <summary>Finer near the surface. It ends where nearly all cycles have, so that one wild pressure does not stretch it.</summary>
    private static float[] Grid(Profile[] cycles)
    {
        float[] depths =
            [.. cycles.Select(profile => profile.Pres.Where(pres => pres <= DeepestFloat).DefaultIfEmpty().Max()).DefaultIfEmpty().Order()];
        var grid = new List<float>();
        for (var pres = 10f; pres <= depths[(int)(0.95 * depths.Length)]; pres += Step(pres))
        {
            grid.Add(pres);
        }

        return [.. grid];
    }

    private static float Step(float pres) => pres switch
    {
        < 300 => 10,
        < 1000 => 25,
        _ => 50,
    };

    /// <summary>Wider than the steps of the coarsest sampling tables.</summary>
    private static float WidestGap(float pres) => 50 + (0.15f * pres);

    private static float?[][] Section(Profile[] cycles, float[] grid, Func<Profile, float[]> pick)
    {
        var columns = Array.ConvertAll(cycles, profile => Interpolate(profile.Pres, pick(profile), grid));
        return [.. grid.Select((_, row) => Array.ConvertAll(columns, column => column[row]))];
    }

    private static float?[] Interpolate(float[] pressures, float[] values, float[] grid)
    {
        var levels = pressures.Zip(values, (pres, value) => (Pres: pres, Value: value))
            .Where(level => float.IsFinite(level.Pres + level.Value)).OrderBy(level => level.Pres).ToArray();
        var below = 0;
        return Array.ConvertAll(grid, float? (pres) =>
        {
            while (below < levels.Length && levels[below].Pres < pres)
            {
                below++;
            }

            if (below == 0 || below == levels.Length)
            {
                return null;
            }

            var upper = levels[below - 1];
            var lower = levels[below];
            if (lower.Pres - upper.Pres > WidestGap(lower.Pres) && pres - upper.Pres > Near && lower.Pres - pres > Near)
            {
                return null;
            }

            var share = ((double)pres - upper.Pres) / ((double)lower.Pres - upper.Pres);
            return (float)Math.Round(double.Lerp(upper.Value, lower.Value, share), 4);
        });
    }
}
