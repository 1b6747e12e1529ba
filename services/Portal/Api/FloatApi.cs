using ArgoQc.Argo.Profiles;
using ArgoQc.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ArgoQc.Portal.Api;

/// <summary>Raw values on a grid, with a row for each pressure and a column for each cycle; null where a cycle has none.</summary>
internal sealed record Sections(int[] Cycles, float[] Pres, float?[][] Temp, float?[][] Psal);

/// <summary>The salinity of each cycle of the sections, at the deepest pressure that most of them reach.</summary>
internal sealed record DeepSalinity(float Pres, float?[] Psal);

internal sealed record FloatDetail(string Platform, IReadOnlyList<ProfileRow> Profiles, Sections Sections, DeepSalinity? DeepSalinity);

internal static class FloatApi
{
    private const float DeepestFloat = 6500;
    private const double MostCycles = 0.7;

    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/floats/{wmo}", DetailAsync).ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("A float's track, scores, sections and deep salinity");

    private static async Task<FloatDetail> DetailAsync(string wmo, Store store, CancellationToken cancellation)
    {
        var platform = ProfileAddress.Decoded(wmo);
        var decided = await store.Decisions.LoadAsync(platform, cancellation);
        if (decided.Count == 0)
        {
            throw Refusal.NotFound($"The store has no float {platform}.");
        }


        var reviews = await store.Reviews.StandingAsync(platform, cancellation);

        // One profile for each cycle: the ascent, where there is one.
        var cycles = decided.Select(row => row.Report.Profile).Where(profile => profile.Key.IsPrimary)
            .GroupBy(profile => profile.Key.Cycle).Select(cycle => cycle.Last()).ToArray();
        var grid = Grid(cycles);
        var sections = new Sections(Array.ConvertAll(cycles, profile => profile.Key.Cycle), grid,
            Section(cycles, grid, profile => profile.Temp), Section(cycles, grid, profile => profile.Psal));
        var most = sections.Psal.Select(row => row.Count(value => value is not null)).DefaultIfEmpty().Max() * MostCycles;
        var deep = Array.FindLastIndex(sections.Psal, row => row.Count(value => value is not null) > most);
        return new FloatDetail(
            platform,
            decided.ConvertAll(row => ProfileRow.Of(row, reviews.GetValueOrDefault(row.Report.Key))),
            sections,
            deep < 0 ? null : new DeepSalinity(grid[deep], sections.Psal[deep]));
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
            var share = ((double)pres - upper.Pres) / ((double)lower.Pres - upper.Pres);
            return (float)Math.Round(double.Lerp(upper.Value, lower.Value, share), 4);
        });
    }
}
