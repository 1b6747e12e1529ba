using System.Runtime.InteropServices;

namespace ArgoQc.Geography;

/// <summary>One degree square of the <see cref="Atlas"/>. Its profile is worked out from those round it when first needed.</summary>
/// <param name="Row">From the South Pole. A row beyond a pole is dry.</param>
/// <param name="Column">Eastwards from Greenwich, not wrapped.</param>
public readonly record struct AtlasCell(int Row, int Column)
{
    /// <summary>The grid's layers are the temperatures at each depth, then the salinities, counted in these steps.</summary>
    public const string FileName = "atlas.grid";
    public const float TempStep = 0.005f;
    public const float PsalStep = 0.002f;

    // In steps to the north, south, east or west.
    private const int SpreadReach = 3;
    private const int SlopeReach = 5;

    private static readonly TiledGrid Grid = TiledGrid.Embedded(FileName);

    // Threads that race work out the same profile, so no lock is needed.
    private static readonly AtlasProfile?[] Profiles = new AtlasProfile?[Grid.Rows * Grid.Columns];
    private static readonly AtlasProfile?[] ProfilesToFloor = new AtlasProfile?[Grid.Rows * Grid.Columns];

    public double Latitude => Row - 89.5;

    public double Longitude => Column + 0.5;

    public bool IsWet => Row >= 0 && Row < Grid.Rows && Grid[Row, Column][0] != TiledGrid.Missing;

    /// <summary>A wet cell's profile, continued below its floor. It is shared, and must not be changed.</summary>
    public AtlasProfile Profile => Profiles[Index] ??= ExtendDownSlope();

    private AtlasProfile ProfileToFloor => ProfilesToFloor[Index] ??= Read();

    private int Index => (Row * Grid.Columns) + Grid.Wrap(Column);

    private int WetLevels => IsWet ? Grid[Row, Column][..Atlas.Levels].LastIndexOfAnyExcept(TiledGrid.Missing) + 1 : 0;

    public static AtlasCell Holding(double latitude, double longitude) => new((int)Math.Floor(latitude + 90), Grid.ColumnOf(longitude));

    public AtlasCell Move(int north, int east) => new(Row + north, Column + east);

    /// <summary>The standard deviation at each level. A level that one cell alone reaches takes that of the level above.</summary>
    private static void FillSpread(Span<float> spread, List<(AtlasCell Cell, int Steps)> near, int firstLayer, float step)
    {
        Span<int> counts = stackalloc int[spread.Length];
        Span<long> sums = stackalloc long[spread.Length];
        Span<long> squares = stackalloc long[spread.Length];
        foreach (var (cell, _) in near)
        {
            var values = Grid[cell.Row, cell.Column].Slice(firstLayer, spread.Length);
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

    private AtlasProfile Read()
    {
        var profile = new AtlasProfile();
        var layers = Grid[Row, Column];
        var levels = WetLevels;
        for (var level = 0; level < levels; level++)
        {
            profile.Temp[level] = TempStep * layers[level];
            profile.Psal[level] = PsalStep * layers[Atlas.Levels + level];
        }

        var near = Reachable(SpreadReach, leastLevels: 1);
        FillSpread(profile.TempSpread.AsSpan(0, levels), near, firstLayer: 0, TempStep);
        FillSpread(profile.PsalSpread.AsSpan(0, levels), near, firstLayer: Atlas.Levels, PsalStep);
        return profile;
    }

    /// <summary>Takes each level from the nearest cells that have it. The way there keeps below this floor, so crosses no sill.</summary>
    private AtlasProfile ExtendDownSlope()
    {
        var profile = new AtlasProfile();
        var near = Reachable(SlopeReach, WetLevels);
        var nearLevels = near.ConvertAll(entry => entry.Cell.WetLevels);
        List<(AtlasProfile Profile, float Weight)> sources = [];
        for (var level = 0; level < Atlas.Levels; level++)
        {
            sources.Clear();
            var leastSteps = SlopeReach;
            for (var i = 0; i < near.Count && near[i].Steps <= leastSteps; i++)
            {
                if (nearLevels[i] > level)
                {
                    leastSteps = near[i].Steps;
                    sources.Add((near[i].Cell.ProfileToFloor, 1));
                }
            }

            profile.Blend(level, CollectionsMarshal.AsSpan(sources));
        }

        return profile;
    }

    /// <summary>This cell and those reached from it through water of some depth, nearest first.</summary>
    private List<(AtlasCell Cell, int Steps)> Reachable(int mostSteps, int leastLevels)
    {
        var side = (2 * mostSteps) + 1;
        Span<bool> isSeen = stackalloc bool[side * side];
        isSeen[isSeen.Length / 2] = true;
        List<(AtlasCell Cell, int Steps)> reached = [(this, 0)];
        for (var i = 0; i < reached.Count && reached[i].Steps < mostSteps; i++)
        {
            var (cell, steps) = reached[i];
            foreach (var next in (ReadOnlySpan<AtlasCell>)[cell.Move(1, 0), cell.Move(-1, 0), cell.Move(0, 1), cell.Move(0, -1)])
            {
                var place = (isSeen.Length / 2) + ((next.Row - Row) * side) + next.Column - Column;
                if (!isSeen[place] && next.WetLevels >= leastLevels)
                {
                    reached.Add((next, steps + 1));
                }

                isSeen[place] = true;
            }
        }

        return reached;
    }
}
