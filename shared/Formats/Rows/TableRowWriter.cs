using System.Text;

namespace ArgoQc.Formats.Rows;

/// <summary>Aligned columns. Their widths are fixed, so that rows can be shown as they come; a longer value pushes its row along.</summary>
/// <param name="screenWidth">If given, longer lines are wrapped.</param>
internal sealed class TableRowWriter(IReadOnlyList<Column> columns, Stream output, int? screenWidth = null) : TextRowWriter(columns, output)
{
    // With less room than this, the last column gets lines of its own.
    private const int LeastRoom = 30;
    private const int OwnLineIndent = 4;

    private readonly StringBuilder _line = new();
    private bool _hasHeader;
    private int _lastCellStart;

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
            _lastCellStart = _line.Length;
            var isLeftAligned = type is ColumnType.Text or ColumnType.Time or ColumnType.Boolean;
            _line.Append(isLeftAligned ? printable.PadRight(width) : printable.PadLeft(width)).Append("  ");
        }
    }

    protected override void NumberCell(int column, ReadOnlySpan<byte> digits) => Cell(column, Encoding.UTF8.GetString(digits));

    protected override string? NumberFormat(int column) => Columns[column].TableFormat;

    private string TakeLine()
    {
        var line = _line.ToString().TrimEnd();
        _line.Clear();
        return screenWidth is { } width && line.Length > width ? Wrap(line, width) : $"{line}\n";
    }

    private string Wrap(string line, int width)
    {
        var start = Math.Min(_lastCellStart, line.Length);
        var indent = width - start >= LeastRoom ? start : OwnLineIndent;
        var rest = PlainText.Wrap(line[start..], width - indent).Select(part => $"{new string(' ', indent)}{part}\n");
        if (indent == start)
        {
            return line[..start] + string.Concat(rest)[start..];
        }

        return string.Concat(PlainText.Wrap(line[..start], width).Select(part => $"{part}\n").Concat(rest));
    }
}
