namespace ArgoQc.Formats.Rows;

public enum ColumnType
{
    Text,
    Integer,
    Long,
    Single,
    Double,
    Time,
    Boolean,
}

/// <param name="Width">The characters that a table gives it; 0 leaves it out of tables, which should fit a terminal.</param>
/// <param name="TableFormat">How a table rounds its numbers. Other formats keep every digit.</param>
public sealed record Column(string Name, ColumnType Type, int Width, string? TableFormat = null);
