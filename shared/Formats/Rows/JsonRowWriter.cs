using System.Text.Json;

namespace ArgoQc.Formats.Rows;

/// <summary>An array with one object on each line, which line tools can follow too.</summary>
internal sealed class JsonRowWriter(IReadOnlyList<Column> columns, Stream output) : TextRowWriter(columns, output)
{
    private readonly byte[][] _labels =
        [.. columns.Select(column => (byte[])[.. "\""u8, .. JsonEncodedText.Encode(column.Name).EncodedUtf8Bytes, .. "\":"u8])];
    private bool _hasRows;

    public override void EndRow()
    {
        Put("}"u8);
        _hasRows = true;
        base.EndRow();
    }

    public override void Complete()
    {
        Put(_hasRows ? "\n]\n"u8 : "[]\n"u8);
        base.Complete();
    }

    protected override void Cell(int column, string? text)
    {
        NumberCell(column, text is null ? "null"u8 : "\""u8);
        if (text is not null)
        {
            Put(JsonEncodedText.Encode(text).EncodedUtf8Bytes);
            Put("\""u8);
        }
    }

    protected override void NumberCell(int column, ReadOnlySpan<byte> digits)
    {
        if (column == 0)
        {
            Put(_hasRows ? ",\n{"u8 : "[\n{"u8);
        }
        else
        {
            Put(","u8);
        }

        Put(_labels[column]);
        Put(digits);
    }
}
