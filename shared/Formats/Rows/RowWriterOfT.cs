namespace ArgoQc.Formats.Rows;

/// <summary>Streams typed rows through a <see cref="ColumnSet{TRow}"/>.</summary>
public sealed class RowWriter<TRow>
{
    private readonly ColumnSet<TRow> _columns;
    private readonly RowWriter _cells;

    internal RowWriter(ColumnSet<TRow> columns, RowWriter cells)
    {
        _columns = columns;
        _cells = cells;
    }

    public void Write(TRow row)
    {
        _columns.WriteCells(_cells, row);
        _cells.EndRow();
    }

    /// <summary>Ends the document and flushes it. The stream stays open.</summary>
    public void Complete() => _cells.Complete();
}
