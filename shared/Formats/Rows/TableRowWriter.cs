using System.Text;

namespace ArgoQc.Formats.Rows;

/// <summary>Aligned columns. Their widths are fixed, so that rows can be shown as they come; a longer value pushes its row along.</summary>
internal sealed class TableRowWriter(IReadOnlyList<Column> columns, Stream output) : TextRowWriter(columns, output)
{
    private readonly StringBuilder _line = new();
    private bool _hasHeader;

    public override void EndRow()
    {
        var row = TakeLine();
        if (!_hasHeader)
        {
            for (var column = 0; column < Columns.Count; column++)
            {
                Cell(column, Columns[column].Name);
            }

            Put(TakeLine());
            _hasHeader = true;
        }

        Put(row);
        base.EndRow();
    }

    protected override void Cell(int column, string? text)
    {
        var (name, type, width, _) = Columns[column];
        if (width > 0)
        {
            var printable = PlainText.OneLine(text ?? "");
            width = Math.Max(width, name.Length);
            _line.Append(type is ColumnType.Text or ColumnType.Time ? printable.PadRight(width) : printable.PadLeft(width)).Append("  ");
        }
    }

    protected override void NumberCell(int column, ReadOnlySpan<byte> digits) => Cell(column, Encoding.UTF8.GetString(digits));

    protected override string? NumberFormat(int column) => Columns[column].TableFormat;

    private string TakeLine()
    {
        var line = _line.ToString().TrimEnd() + "\n";
        _line.Clear();
        return line;
    }
}
