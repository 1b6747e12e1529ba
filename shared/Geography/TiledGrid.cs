namespace ArgoQc.Geography;

/// <summary>
/// Layers of whole numbers over the globe, in square cells: rows from the South Pole, columns eastwards from Greenwich. It is kept
/// as compressed tiles, each unpacked when first read, so that a run pays only for the seas that it visits. Thread-safe.
/// </summary>
public sealed class TiledGrid
{
    public const short Missing = short.MinValue;

    private const int TileDegrees = 30;
    private const int TilesInRow = 360 / TileDegrees;
    private const int TileCount = TilesInRow * (180 / TileDegrees);

    private readonly int _cellsPerDegree;
    private readonly int _layers;
    private readonly int _side;
    private readonly Lazy<short[]>[] _tiles = new Lazy<short[]>[TileCount];

    /// <summary>Reads what <see cref="Write"/> wrote.</summary>
    public TiledGrid(Stream stream)
    {
        using var reader = new BinaryReader(stream);
        _cellsPerDegree = reader.ReadInt32();
        _layers = reader.ReadInt32();
        _side = TileDegrees * _cellsPerDegree;
        for (var tile = 0; tile < TileCount; tile++)
        {
            var packed = reader.ReadBytes(reader.ReadInt32());
            _tiles[tile] = new Lazy<short[]>(() => new TileCodec(_side, _layers).Unpack(packed));
        }
    }

    public int Rows => 180 * _cellsPerDegree;

    public int Columns => 360 * _cellsPerDegree;

    /// <summary>All layers of a cell. Columns wrap round the globe.</summary>
    public ReadOnlySpan<short> this[int row, int column]
    {
        get
        {
            var (tileRow, rowInTile) = Math.DivRem(row, _side);
            var (tileColumn, columnInTile) = Math.DivRem(Wrap(column), _side);
            var tile = _tiles[(tileRow * TilesInRow) + tileColumn].Value;
            return tile.AsSpan(((rowInTile * _side) + columnInTile) * _layers, _layers);
        }
    }

    public static TiledGrid Embedded(string name) =>
        new(typeof(TiledGrid).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(name));

    /// <summary>A value as a whole number of steps, or <see cref="Missing"/> for NaN.</summary>
    public static short InSteps(double value, float step) => double.IsNaN(value) ? Missing : checked((short)Math.Round(value / step));

    /// <param name="cell">Gives all layers of the cell in a row and column.</param>
    public static void Write(Stream stream, int cellsPerDegree, int layers, Func<int, int, short[]> cell)
    {
        using var writer = new BinaryWriter(stream);
        writer.Write(cellsPerDegree);
        writer.Write(layers);
        var side = TileDegrees * cellsPerDegree;
        for (var tile = 0; tile < TileCount; tile++)
        {
            var (tileRow, tileColumn) = Math.DivRem(tile, TilesInRow);
            var values =
                from row in Enumerable.Range(tileRow * side, side)
                from column in Enumerable.Range(tileColumn * side, side)
                from value in cell(row, column)
                select value;
            var packed = new TileCodec(side, layers).Pack([.. values]);
            writer.Write(packed.Length);
            writer.Write(packed);
        }
    }

    /// <summary>The row that holds a latitude; beyond a pole, the last.</summary>
    public int RowOf(double latitude) => Math.Clamp((int)Math.Floor((latitude + 90) * _cellsPerDegree), 0, Rows - 1);

    /// <summary>The column that holds a longitude. It is not wrapped, so that columns can be counted from west to east.</summary>
    public int ColumnOf(double longitude) => (int)Math.Floor(longitude * _cellsPerDegree);

    public int Wrap(int column) => ((column % Columns) + Columns) % Columns;
}
