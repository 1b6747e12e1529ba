using System.Globalization;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>A Parquet file with a row for each level. It is read as any other table, one row group at a time.</summary>
internal static class ParquetTable
{
    public static bool Matches(ReadOnlySpan<byte> content) => content.StartsWith("PAR1"u8);

    public static List<ParsedProfile> Read(byte[] content, ReadOptions options, List<string> warnings)
    {
        ParquetSizes.CheckFooter(content);
        var reader = Guarded(() => ParquetReader.CreateAsync(new MemoryStream(content, writable: false)));
        var schema = Guarded(() => Task.FromResult(reader.Schema));
        var fields = schema.Fields.OfType<DataField>().Where(field => field.MaxRepetitionLevel == 0).ToArray();
        ParquetSizes.CheckRowGroups(content, reader.Metadata?.RowGroups ?? []);
        var headings = new Row(Line: 1, Array.ConvertAll(fields, field => field.Name));
        var header = Header.Find([headings], options) ?? throw Header.NotFound([headings], options);

        // A column without a role is read only if it may hold a time or a position that deserves a warning.
        var unused = header.Unused.Where(place => fields[place].ClrType != typeof(DateTime) && !IsText(fields[place].ClrType));
        return TableProfiles.Read(header, Rows(reader, fields, [.. unused]).Prepend(headings), options, warnings);
    }

    private static bool IsText(Type type) => type == typeof(string) || type == typeof(ReadOnlyMemory<char>);

    private static string Clock(long count, TimeUnitPrecision precision)
    {
        var perSecond = precision switch
        {
            TimeUnitPrecision.Millis => 1_000,
            TimeUnitPrecision.Micros => 1_000_000,
            _ => 1_000_000_000,
        };
        var seconds = count / perSecond;
        return $"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}";
    }

    /// <summary>Lines are counted as if the table were CSV.</summary>
    private static IEnumerable<Row> Rows(ParquetReader reader, DataField[] fields, HashSet<int> unused)
    {
        var line = 1;
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = Guarded(() => Task.FromResult(reader.OpenRowGroupReader(index)));
            var columns = fields.Select((field, place) => unused.Contains(place) ? null : Guarded(() => ReadAsync(group, field))).ToArray();
            for (var row = 0; row < group.RowCount; row++)
            {
                line++;
                yield return new Row(line, Array.ConvertAll(columns, column => column?.Invoke(row) ?? ""));
            }
        }
    }

    /// <summary>Typed cells become text that can be read only one way.</summary>
    private static Task<Func<int, string>> ReadAsync(ParquetRowGroupReader group, DataField field)
    {
        static string Number(IFormattable number) => NumberText.Unambiguous(number.ToString(null, CultureInfo.InvariantCulture));

        var type = field.ClrType;
        return Type.GetTypeCode(type) switch
        {
            TypeCode.Int32 when field is TimeDataField time => ReadAsync<int>(group, field, value => Clock(value, time.Precision)),
            TypeCode.Int64 when field is TimeDataField time => ReadAsync<long>(group, field, value => Clock(value, time.Precision)),
            TypeCode.Single => ReadAsync<float>(group, field, value => Number(value)),
            TypeCode.Double => ReadAsync<double>(group, field, value => Number(value)),
            TypeCode.Decimal => ReadAsync<decimal>(group, field, value => Number(value)),
            TypeCode.SByte => ReadAsync<sbyte>(group, field, value => $"{value}"),
            TypeCode.Byte => ReadAsync<byte>(group, field, value => $"{value}"),
            TypeCode.Int16 => ReadAsync<short>(group, field, value => $"{value}"),
            TypeCode.UInt16 => ReadAsync<ushort>(group, field, value => $"{value}"),
            TypeCode.Int32 => ReadAsync<int>(group, field, value => $"{value}"),
            TypeCode.UInt32 => ReadAsync<uint>(group, field, value => $"{value}"),
            TypeCode.Int64 => ReadAsync<long>(group, field, value => $"{value}"),
            TypeCode.UInt64 => ReadAsync<ulong>(group, field, value => $"{value}"),
            TypeCode.DateTime => ReadAsync<DateTime>(group, field, DateText.Of),
            _ when IsText(type) => ReadTextAsync(group, field),
            _ when type == typeof(byte[]) || type == typeof(ReadOnlyMemory<byte>) => ReadBytesAsync(group, field),
            _ => throw new UnreadableFileException(
                $"the Parquet column {Row.Quote(field.Name)} holds neither numbers, text nor dates; leave it out with --column ROLE=none"),
        };
    }

    private static async Task<Func<int, string>> ReadAsync<T>(ParquetRowGroupReader group, DataField field, Func<T, string> toText)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            await group.ReadAsync<T>(field, optional.AsMemory());
            return row => optional[row] is { } value ? toText(value) : "";
        }

        var values = new T[group.RowCount];
        await group.ReadAsync<T>(field, values.AsMemory());
        return row => toText(values[row]);
    }

    private static async Task<Func<int, string>> ReadTextAsync(ParquetRowGroupReader group, DataField field)
    {
        var texts = new string?[group.RowCount];
        await group.ReadAsync(field, texts.AsMemory());
        return row => Row.Clean(texts[row] ?? "");
    }

    private static async Task<Func<int, string>> ReadBytesAsync(ParquetRowGroupReader group, DataField field)
    {
        var texts = new byte[]?[group.RowCount];
        await group.ReadAsync(field, texts.AsMemory());
        return row => Row.Clean(Encoding.UTF8.GetString(texts[row] ?? []));
    }

    // The library reports damage with whatever exception it runs into. Its stream is in memory, so nothing is waited for.
    private static T Guarded<T>(Func<Task<T>> read)
    {
        try
        {
            return read().GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not UnreadableFileException)
        {
            throw new UnreadableFileException($"damaged or unsupported Parquet: {error.GetBaseException().Message}", error);
        }
    }
}
