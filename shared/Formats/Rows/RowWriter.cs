namespace ArgoQc.Formats.Rows;

/// <summary>Streams rows in one format. Give each row a value for every column in turn; null and NaN are missing values.</summary>
public abstract class RowWriter
{
    public const string TimeFormat = "yyyy-MM-ddTHH:mm:ssZ";

    public static RowWriter Create(OutputFormat format, IReadOnlyList<Column> columns, Stream output) => format switch
    {
        OutputFormat.Table => new TableRowWriter(columns, output),
        OutputFormat.Csv or OutputFormat.Coriolis or OutputFormat.Greylist => new CsvRowWriter(columns, output),
        OutputFormat.Json => new JsonRowWriter(columns, output),
        _ => ParquetRowWriter.Open(columns, output),
    };

    public abstract void Add(string? text);

    public abstract void Add(int? number);

    public abstract void Add(long? number);

    public abstract void Add(float number);

    public abstract void Add(double? number);

    public abstract void Add(bool value);

    public virtual void Add(DateTime? time) => Add(time?.ToString(TimeFormat));

    public abstract void EndRow();

    /// <summary>Ends the document and flushes it. The stream stays open.</summary>
    public abstract void Complete();
}
