using System.IO.Compression;

namespace ArgoQc.Geography;

/// <summary>
/// Compresses a square of cells without loss. Each value is written as its difference from what the cells to its west and south
/// predict, which is small in a smooth field, and Brotli packs the differences.
/// </summary>
/// <param name="side">The cells along one side. Values go by row, then column, then layer.</param>
internal sealed class TileCodec(int side, int layers)
{
    private const int MissingCode = 0;

    public byte[] Pack(short[] values)
    {
        using var packed = new MemoryStream();
        using (var writer = new BinaryWriter(new BufferedStream(new BrotliStream(packed, CompressionLevel.SmallestSize))))
        {
            foreach (var index in ByLayer())
            {
                writer.Write7BitEncodedInt(values[index] == TiledGrid.Missing ? MissingCode : Code(values[index] - Predict(values, index)));
            }
        }

        return packed.ToArray();
    }

    public short[] Unpack(byte[] packed)
    {
        var values = new short[side * side * layers];
        using var reader = new BinaryReader(new BufferedStream(new BrotliStream(new MemoryStream(packed), CompressionMode.Decompress)));
        foreach (var index in ByLayer())
        {
            var code = reader.Read7BitEncodedInt();
            values[index] = code == MissingCode ? TiledGrid.Missing : (short)(Predict(values, index) + Difference(code));
        }

        return values;
    }

    // Differences 0, 1, -1, 2, -2 have codes 1, 2, 3, 4, 5.
    private static int Code(int difference) => difference > 0 ? 2 * difference : 1 - (2 * difference);

    private static int Difference(int code) => int.IsEvenInteger(code) ? code / 2 : -(code / 2);

    private IEnumerable<int> ByLayer()
    {
        for (var layer = 0; layer < layers; layer++)
        {
            for (var cell = 0; cell < side * side; cell++)
            {
                yield return (cell * layers) + layer;
            }
        }
    }

    private int Predict(short[] values, int index)
    {
        var (row, column) = Math.DivRem(index / layers, side);
        var west = column > 0 ? values[index - layers] : TiledGrid.Missing;
        var south = row > 0 ? values[index - (side * layers)] : TiledGrid.Missing;
        if (west == TiledGrid.Missing)
        {
            return south == TiledGrid.Missing ? 0 : south;
        }

        if (south == TiledGrid.Missing)
        {
            return west;
        }

        var southWest = values[index - ((side + 1) * layers)];
        return southWest == TiledGrid.Missing ? west : west + south - southWest;
    }
}
