using System.Runtime.InteropServices;

namespace ArgoQc.Geography;

/// <summary>Levitus' atlas of 1982. A cell's profile and spreads are worked out from the cells round it when first needed.</summary>
public sealed class LevitusAtlas : Atlas
{
    /// <summary>The grid's layers are the temperatures at each depth, then the salinities, counted in these steps.</summary>
    public const string FileName = "atlas.grid";
    public const float TempStep = 0.005f;
    public const float PsalStep = 0.002f;
    public const int Levels = 20;

    // In steps to the north, south, east or west.
    private const int SpreadReach = 3;
    private const int SlopeReach = 5;

    private static readonly float[] DepthsInMetres =
        [0, 10, 20, 30, 50, 75, 100, 150, 200, 300, 400, 600, 800, 1000, 1200, 1500, 2000, 3000, 4000, 5000];

    // Threads that race work out the same profile, so no lock is needed.
    private readonly Lazy<AtlasProfile?[]> _profiles = new(() => new AtlasProfile?[AtlasCell.Count]);
    private readonly Lazy<AtlasProfile?[]> _profilesToFloor = new(() => new AtlasProfile?[AtlasCell.Count]);
    private readonly Lazy<TiledGrid> _grid = new(() => TiledGrid.Embedded(FileName));

    internal LevitusAtlas()
    {
    }

    public override string Name => "levitus82";

    public override ReadOnlySpan<float> Depths => DepthsInMetres;

    public override bool HasSpreadOfProfiles => false;

    public override bool IsWet(AtlasCell cell) => cell.IsOnGlobe && Layers(cell)[0] != TiledGrid.Missing;

    private protected override AtlasProfile ProfileOf(AtlasCell cell) => _profiles.Value[cell.Index] ??= ExtendDownSlope(cell);

    private ReadOnlySpan<short> Layers(AtlasCell cell) => _grid.Value[cell.Row, cell.Column];

    private AtlasProfile ProfileToFloor(AtlasCell cell) => _profilesToFloor.Value[cell.Index] ??= Read(cell);

    private int WetLevels(AtlasCell cell) => IsWet(cell) ? Layers(cell)[..Levels].LastIndexOfAnyExcept(TiledGrid.Missing) + 1 : 0;

    /// <summary>The standard deviation at each level. A level that one cell alone reaches takes that of the level above.</summary>
    private void FillSpread(Span<float> spread, List<(AtlasCell Cell, int Steps)> near, int firstLayer, float step)
    {
        Span<int> counts = stackalloc int[spread.Length];
        Span<long> sums = stackalloc long[spread.Length];
        Span<long> squares = stackalloc long[spread.Length];
        foreach (var (cell, _) in near)
        {
            var values = Layers(cell).Slice(firstLayer, spread.Length);
            for (var level = 0; level < values.Length && values[level] != TiledGrid.Missing; level++)
            {
                counts[level]++;
                sums[level] += values[level];
                squares[level] += values[level] * values[level];
            }
        }

        for (var level = 0; level < spread.Length; level++)
        {
            spread[level] = counts[level] == 1 && level > 0
                ? spread[level - 1]
                : step * MathF.Sqrt((counts[level] * squares[level]) - (sums[level] * sums[level])) / counts[level];
        }
    }

    private AtlasProfile Read(AtlasCell cell)
    {
        var profile = new AtlasProfile(Levels);
        var layers = Layers(cell);
        var levels = WetLevels(cell);
        for (var level = 0; level < levels; level++)
        {
            profile.Temp[level] = TempStep * layers[level];
            profile.Psal[level] = PsalStep * layers[Levels + level];
        }

        var near = Reachable(cell, SpreadReach, leastLevels: 1);
        FillSpread(profile.TempSpread.AsSpan(0, levels), near, firstLayer: 0, TempStep);
        FillSpread(profile.PsalSpread.AsSpan(0, levels), near, firstLayer: Levels, PsalStep);
        return profile;
    }

    /// <summary>Takes each level from the nearest cells that have it. The way there keeps below this floor, so crosses no sill.</summary>
    private AtlasProfile ExtendDownSlope(AtlasCell cell)
    {
        var profile = new AtlasProfile(Levels);
        var near = Reachable(cell, SlopeReach, WetLevels(cell));
        var nearLevels = near.ConvertAll(entry => WetLevels(entry.Cell));
        List<(AtlasProfile Profile, float Weight)> sources = [];
        for (var level = 0; level < Levels; level++)
        {
            sources.Clear();
            var leastSteps = SlopeReach;
            for (var i = 0; i < near.Count && near[i].Steps <= leastSteps; i++)
            {
                if (nearLevels[i] > level)
                {
                    leastSteps = near[i].Steps;
                    sources.Add((ProfileToFloor(near[i].Cell), 1));
                }
            }

            profile.Blend(level, CollectionsMarshal.AsSpan(sources));
        }

        return profile;
    }

    /// <summary>A cell and those reached from it through water of some depth, nearest first.</summary>
    private List<(AtlasCell Cell, int Steps)> Reachable(AtlasCell start, int mostSteps, int leastLevels)
    {
        var side = (2 * mostSteps) + 1;
        Span<bool> isSeen = stackalloc bool[side * side];
        isSeen[isSeen.Length / 2] = true;
        List<(AtlasCell Cell, int Steps)> reached = [(start, 0)];
        for (var i = 0; i < reached.Count && reached[i].Steps < mostSteps; i++)
        {
            var (cell, steps) = reached[i];
            foreach (var next in (ReadOnlySpan<AtlasCell>)[cell.Move(1, 0), cell.Move(-1, 0), cell.Move(0, 1), cell.Move(0, -1)])
            {
                var place = (isSeen.Length / 2) + ((next.Row - start.Row) * side) + next.Column - start.Column;
                if (!isSeen[place] && WetLevels(next) >= leastLevels)
                {
                    reached.Add((next, steps + 1));
                }

                isSeen[place] = true;
            }
        }

        return reached;
    }
}
