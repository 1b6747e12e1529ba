using System.Collections;

namespace ArgoQc.Formats.Rows;

/// <summary>
/// The columns of an output, in order. Each is declared once, with its name and the way to get its value from a
/// <typeparamref name="TRow"/>, so a header and its rows cannot disagree. Null and NaN are missing values.
/// </summary>
/// <remarks>
/// A set is immutable: each method returns a longer one. <c>width</c> and <c>tableFormat</c> are those of <see cref="Column"/>,
/// so a column without a width is left out of tables.
/// </remarks>
public sealed class ColumnSet<TRow> : IReadOnlyList<Column>
{
    private readonly Entry[] _entries;

    public ColumnSet()
        : this([])
    {
    }

    private ColumnSet(Entry[] entries) => _entries = entries;

    public int Count => _entries.Length;

    public Column this[int index] => _entries[index].Column;

    public ColumnSet<TRow> Text(string name, Func<TRow, string?> value, int width = 0) =>
        With(new Column(name, ColumnType.Text, width), (writer, row) => writer.Add(value(row)));

    public ColumnSet<TRow> Integer(string name, Func<TRow, int?> value, int width = 0, string? tableFormat = null) =>
        With(new Column(name, ColumnType.Integer, width, tableFormat), (writer, row) => writer.Add(value(row)));

    public ColumnSet<TRow> Long(string name, Func<TRow, long?> value, int width = 0) =>
        With(new Column(name, ColumnType.Long, width), (writer, row) => writer.Add(value(row)));

    public ColumnSet<TRow> Single(string name, Func<TRow, float> value, int width = 0, string? tableFormat = null) =>
        With(new Column(name, ColumnType.Single, width, tableFormat), (writer, row) => writer.Add(value(row)));

    public ColumnSet<TRow> Double(string name, Func<TRow, double?> value, int width = 0, string? tableFormat = null) =>
        With(new Column(name, ColumnType.Double, width, tableFormat), (writer, row) => writer.Add(value(row)));

    public ColumnSet<TRow> Time(string name, Func<TRow, DateTime?> value, int width = 0) =>
        With(new Column(name, ColumnType.Time, width), (writer, row) => writer.Add(value(row)));

    public ColumnSet<TRow> Boolean(string name, Func<TRow, bool> value, int width = 0) =>
        With(new Column(name, ColumnType.Boolean, width), (writer, row) => writer.Add(value(row)));

    /// <summary>Appends the columns of another set.</summary>
    public ColumnSet<TRow> Include(ColumnSet<TRow> columns) => new([.. _entries, .. columns._entries]);

    /// <summary>Appends columns that describe a part of the row.</summary>
    public ColumnSet<TRow> Include<TPart>(ColumnSet<TPart> columns, Func<TRow, TPart> part)
    {
        var included = columns._entries.Select(entry => new Entry(entry.Column, (writer, row) => entry.Write(writer, part(row))));
        return new ColumnSet<TRow>([.. _entries, .. included]);
    }

    /// <summary>Starts a document, to which rows are written as they come.</summary>
    public RowWriter<TRow> CreateWriter(OutputFormat format, Stream output) => new(this, RowWriter.Create(format, this, output));

    /// <summary>Starts a table whose last column wraps, so that no line is wider than the screen.</summary>
    public RowWriter<TRow> CreateScreenWriter(int screenWidth, Stream output) => new(this, new TableRowWriter(this, output, screenWidth));

    /// <summary>Writes a whole document and flushes it. The stream stays open.</summary>
    public void WriteAll(OutputFormat format, IEnumerable<TRow> rows, Stream output)
    {
        var writer = CreateWriter(format, output);
        foreach (var row in rows)
        {
            writer.Write(row);
        }

        writer.Complete();
    }

    public IEnumerator<Column> GetEnumerator() => _entries.Select(entry => entry.Column).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal void WriteCells(RowWriter writer, TRow row)
    {
        foreach (var entry in _entries)
        {
            entry.Write(writer, row);
        }
    }

    private ColumnSet<TRow> With(Column column, Action<RowWriter, TRow> write) => new([.. _entries, new Entry(column, write)]);

    private sealed record Entry(Column Column, Action<RowWriter, TRow> Write);
}
