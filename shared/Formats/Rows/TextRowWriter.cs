using System.Buffers;
using System.Text;

namespace ArgoQc.Formats.Rows;

/// <summary>
/// A format with a line for each row, in UTF-8 with line feeds. Only whole lines reach the stream, so an interruption cuts none.
/// </summary>
internal abstract class TextRowWriter(IReadOnlyList<Column> columns, Stream output) : RowWriter
{
    private const int FlushBytes = 1 << 15;

    private readonly ArrayBufferWriter<byte> _buffer = new(2 * FlushBytes);
    private int _column;

    protected IReadOnlyList<Column> Columns => columns;

    public sealed override void Add(string? text)
    {
        Cell(_column, text);
        _column++;
    }

    public sealed override void Add(int? number) => AddNumber(number.GetValueOrDefault(), number is not null);

    public sealed override void Add(long? number) => AddNumber(number.GetValueOrDefault(), number is not null);

    public sealed override void Add(float number) => AddNumber(number, float.IsFinite(number));

    public sealed override void Add(double? number) => AddNumber(number.GetValueOrDefault(), double.IsFinite(number ?? double.NaN));

    public sealed override void Add(bool value)
    {
        NumberCell(_column, value ? "true"u8 : "false"u8);
        _column++;
    }

    public override void EndRow()
    {
        _column = 0;
        if (_buffer.WrittenCount >= FlushBytes)
        {
            Flush();
        }
    }

    public override void Complete()
    {
        Flush();
        output.Flush();
    }

    protected abstract void Cell(int column, string? text);

    protected abstract void NumberCell(int column, ReadOnlySpan<byte> digits);

    protected virtual string? NumberFormat(int column) => null;

    protected void Put(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(_buffer.GetSpan(bytes.Length));
        _buffer.Advance(bytes.Length);
    }

    protected void Put(string text) => Encoding.UTF8.GetBytes(text, _buffer);

    private void AddNumber<T>(T number, bool isPresent)
        where T : IUtf8SpanFormattable
    {
        Span<byte> digits = stackalloc byte[32];
        if (isPresent
            && (number.TryFormat(digits, out var length, NumberFormat(_column), null) || number.TryFormat(digits, out length, null, null)))
        {
            NumberCell(_column, digits[..length]);
        }
        else
        {
            Cell(_column, null);
        }

        _column++;
    }

    private void Flush()
    {
        output.Write(_buffer.WrittenSpan);
        _buffer.ResetWrittenCount();
    }
}
