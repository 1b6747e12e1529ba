namespace ArgoQc.Geography;

/// <summary>
/// The World Ocean Atlas 2018, with Levitus' water where that has none, and with the spread of sound profiles round it. The spread of
/// salinity is that at equal temperature. <c>tools/Grids</c> derives it.
/// </summary>
public sealed class Woa18Atlas : Atlas
{
    public const string FileName = "woa18.grid";

    private const float TempStep = 0.005f;
    private const float PsalStep = 0.001f;

    // Spreads are kept as logarithms, to within 5%.
    private const float SpreadStep = 0.1f;

    // So the Red Sea's salinity fits 16 bits.
    private const float PsalCentre = 20;

    private static readonly float[] DepthsInMetres =
    [
        0, 10, 30, 50, 75, 100, 150, 200, 300, 400, 500, 600, 700, 800, 900, 1000, 1100, 1200, 1300, 1400, 1500, 1600, 1700, 1800, 1900,
        2000, 2200, 2500, 3000, 3500, 4000, 4500, 5000, 5500,
    ];

    // Threads that race read the same profile, so no lock is needed.
    private readonly Lazy<AtlasProfile?[]> _profiles = new(() => new AtlasProfile?[AtlasCell.Count]);
    private readonly Lazy<TiledGrid> _grid = new(() => TiledGrid.Embedded(FileName));

    internal Woa18Atlas()
    {
    }

    /// <summary>The grid holds temperature, salinity and their two spreads, each at every depth.</summary>
    public static int Layers => 4 * DepthsInMetres.Length;

    public override string Name => "woa18";

    public override ReadOnlySpan<float> Depths => DepthsInMetres;

    public override bool HasSpreadOfProfiles => true;

    /// <summary>The layers of one cell of the grid.</summary>
    public static short[] Pack(AtlasProfile profile) =>
    [
        .. profile.Temp.Select(temp => TiledGrid.InSteps(temp, TempStep)),
        .. profile.Psal.Select(psal => TiledGrid.InSteps(psal - PsalCentre, PsalStep)),
        .. profile.TempSpread.Concat(profile.PsalSpread).Select(spread => TiledGrid.InSteps(Math.Log(spread), SpreadStep)),
    ];

    public override bool IsWet(AtlasCell cell) => cell.IsOnGlobe && _grid.Value[cell.Row, cell.Column][0] != TiledGrid.Missing;

    private protected override AtlasProfile ProfileOf(AtlasCell cell) =>
        _profiles.Value[cell.Index] ??= Unpack(_grid.Value[cell.Row, cell.Column]);

    private static AtlasProfile Unpack(ReadOnlySpan<short> layers)
    {
        var levels = DepthsInMetres.Length;
        var profile = new AtlasProfile(levels);
        for (var level = 0; level < levels && layers[level] != TiledGrid.Missing; level++)
        {
            profile.Temp[level] = TempStep * layers[level];
            profile.Psal[level] = PsalCentre + (PsalStep * layers[levels + level]);
            profile.TempSpread[level] = MathF.Exp(SpreadStep * layers[(2 * levels) + level]);
            profile.PsalSpread[level] = MathF.Exp(SpreadStep * layers[(3 * levels) + level]);
        }

        return profile;
    }
}
