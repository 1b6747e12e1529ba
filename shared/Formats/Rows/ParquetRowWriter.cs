using Parquet;
using Parquet.Schema;

namespace ArgoQc.Formats.Rows;

/// <summary>Typed columns, in row groups of a fixed size so that memory stays flat.</summary>
internal sealed class ParquetRowWriter : RowWriter
{
    private const int GroupRows = 100_000;

    private readonly Stream _output;
    private readonly Buffer[] _buffers;
    private readonly ParquetWriter _writer;
    private int _column;
    private int _rows;

    public ParquetRowWriter(IReadOnlyList<Column> columns, Stream output)
    {
        _output = output;
        _buffers = [.. columns.Select(column => column.Type switch
        {
            ColumnType.Text => new TextBuffer(new DataField<string?>(column.Name)),
            ColumnType.Integer => new ValueBuffer<int>(new DataField<int?>(column.Name)),
            ColumnType.Long => new ValueBuffer<long>(new DataField<long?>(column.Name)),
            ColumnType.Single => new ValueBuffer<float>(new DataField<float?>(column.Name)),
            ColumnType.Double => new ValueBuffer<double>(new DataField<double?>(column.Name)),
            ColumnType.Boolean => new ValueBuffer<bool>(new DataField<bool?>(column.Name)),
            _ => (Buffer)new ValueBuffer<DateTime>(
                new DateTimeDataField(column.Name, DateTimeFormat.Timestamp, isAdjustedToUTC: true, isNullable: true)),
        })];
        _writer = ParquetWriter.CreateAsync(new ParquetSchema(_buffers.Select(buffer => buffer.Field)), output).GetAwaiter().GetResult();
    }

    /// <summary>The most rows that a run can have now.</summary>
    public int Room => GroupRows - _rows;

    /// <summary>Hides the type from the caller, so that the Parquet library is loaded only for this format.</summary>
    public static RowWriter Open(IReadOnlyList<Column> columns, Stream output) => new ParquetRowWriter(columns, output);

    public override void Add(string? text) => ((TextBuffer)NextBuffer()).Values[_rows] = text;

    public override void Add(int? number) => AddValue(number);

    public override void Add(long? number) => AddValue(number);

    public override void Add(float number) => AddValue<float>(float.IsFinite(number) ? number : null);

    public override void Add(double? number) => AddValue(double.IsFinite(number ?? double.NaN) ? number : null);

    public override void Add(bool value) => AddValue<bool>(value);

    public override void Add(DateTime? time) => AddValue(time);

    /// <summary>Turns the unfinished row into a run of equal rows, whose cells can then be changed.</summary>
    public void StartRun(int rows) => Array.ForEach(_buffers, buffer => buffer.Repeat(_rows, rows));

    public Span<T?> CellsOfRun<T>(string column, int rows)
        where T : struct => ((ValueBuffer<T>)_buffers.First(buffer => buffer.Field.Name == column)).Values.AsSpan(_rows, rows);

    public override void EndRow() => EndRun(rows: 1);

    public void EndRun(int rows)
    {
        _column = 0;
        _rows += rows;
        if (_rows == GroupRows)
        {
            WriteGroup();
        }
    }

    public override void Complete()
    {
        if (_rows > 0)
        {
            WriteGroup();
        }

        _writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
        _output.Flush();
    }

    private void AddValue<T>(T? value)
        where T : struct => ((ValueBuffer<T>)NextBuffer()).Values[_rows] = value;

    private Buffer NextBuffer()
    {
        _column++;
        return _buffers[_column - 1];
    }

    private void WriteGroup()
    {
        using var group = _writer.CreateRowGroup();
        foreach (var buffer in _buffers)
        {
            buffer.WriteAsync(group, _rows).GetAwaiter().GetResult();
        }

        _rows = 0;
    }

    private abstract class Buffer(DataField field)
    {
        public DataField Field { get; } = field;

        public abstract void Repeat(int row, int rows);

        public abstract Task WriteAsync(ParquetRowGroupWriter group, int rows);
    }

    private sealed class TextBuffer(DataField field) : Buffer(field)
    {
        public string?[] Values { get; } = new string?[GroupRows];

        public override void Repeat(int row, int rows) => Array.Fill(Values, Values[row], row, rows);

        public override Task WriteAsync(ParquetRowGroupWriter group, int rows) =>
            group.WriteAsync(Field, new ArraySegment<string?>(Values, 0, rows));
    }

    private sealed class ValueBuffer<T>(DataField field) : Buffer(field)
        where T : struct
    {
        public T?[] Values { get; } = new T?[GroupRows];

        public override void Repeat(int row, int rows) => Array.Fill(Values, Values[row], row, rows);

        public override Task WriteAsync(ParquetRowGroupWriter group, int rows) => group.WriteAsync<T>(Field, Values.AsMemory(0, rows));
    }
}
