namespace ArgoQc.Geography;

/// <summary>One degree square of an <see cref="Atlas"/>.</summary>
/// <param name="Row">From the South Pole. A row beyond a pole is dry.</param>
/// <param name="Column">Eastwards from Greenwich, not wrapped.</param>
public readonly record struct AtlasCell(int Row, int Column)
{
    public const int Rows = 180;
    public const int Columns = 360;
    public const int Count = Rows * Columns;

    public double Latitude => Row - 89.5;

    public double Longitude => Column + 0.5;

    public bool IsOnGlobe => Row is >= 0 and < Rows;

    /// <summary>Its place among all cells.</summary>
    public int Index => (Row * Columns) + (((Column % Columns) + Columns) % Columns);

    public static AtlasCell Holding(double latitude, double longitude) => new((int)Math.Floor(latitude + 90), (int)Math.Floor(longitude));

    public AtlasCell Move(int north, int east) => new(Row + north, Column + east);
}
