using System.Globalization;
using System.Text;
using ArgoQc.Formats.Reading.Vocabulary;
using Parquet;
using Parquet.Schema;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>A Parquet file with a row for each level. It is read as any other table, one row group at a time.</summary>
internal static class ParquetTable
{
    // A dictionary lets a few bytes repeat a long text in every row, and a file's stated sizes do not show that.
    private const long MaxGroupCharacters = 500_000_000;
    private const long MaxFileCharacters = 5_000_000_000;

    public static bool Matches(ReadOnlySpan<byte> content) => content.StartsWith("PAR1"u8);

    /// <param name="path">Its folders may name further columns.</param>
    public static List<ParsedProfile> Read(string path, byte[] content, ReadOptions options, List<string> warnings)
    {
        ParquetSizes.CheckFooter(content);
        var reader = Guarded(() => ParquetReader.CreateAsync(new MemoryStream(content, writable: false)));
        var schema = Guarded(() => Task.FromResult(reader.Schema));
        var fields = schema.Fields.OfType<DataField>().Where(field => field.MaxRepetitionLevel == 0).ToArray();
        ParquetSizes.CheckRowGroups(content, reader.Metadata?.RowGroups ?? []);
        var names = Array.ConvertAll(fields, field => field.Name);
        var keys = ParquetFolder.PartitionKeys(path, names);
        var headings = new Row(Line: 1, [.. names, .. keys.Select(key => key.Heading)]);
        var header = Header.Find([headings], options) ?? throw Header.NotFound([headings], options);

        // A column without a role is read only if it may hold a time or a position that deserves a warning.
        var unused = header.Unused.Where(place => place < fields.Length && !MayHoldTimeOrPosition(fields[place].ClrType));
        var rows = Rows(reader, fields, [.. unused], keys.ConvertAll(key => key.Value));
        return TableProfiles.Read(header, rows.Prepend(headings), options, warnings);
    }

    private static bool MayHoldTimeOrPosition(Type type) => type == typeof(DateTime) || IsText(type);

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
    private static IEnumerable<Row> Rows(ParquetReader reader, DataField[] fields, HashSet<int> unused, List<string> partitionValues)
    {
        var line = 1;
        long fileCharacters = 0;
        var blank = new Cells(_ => "", Characters: 0);
        var partitions = partitionValues.ConvertAll(value => new Cells(_ => value, Characters: 0));
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = Guarded(() => Task.FromResult(reader.OpenRowGroupReader(index)));
            var stored = fields.Select((field, place) => unused.Contains(place) ? blank : Guarded(() => ReadAsync(group, field)));
            Cells[] columns = [.. stored, .. partitions];
            var characters = columns.Sum(column => column.Characters);
            fileCharacters += characters;
            Limits.Check(characters, MaxGroupCharacters, "characters of text in a row group");
            Limits.Check(fileCharacters, MaxFileCharacters, "characters of text");
            for (var row = 0; row < group.RowCount; row++)
            {
                line++;
                yield return new Row(line, Array.ConvertAll(columns, column => column.TextOfRow(row)));
            }
        }
    }

    /// <summary>Typed cells become text that can be read only one way.</summary>
    private static Task<Cells> ReadAsync(ParquetRowGroupReader group, DataField field)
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
            _ when IsText(type) => ReadAsync<ReadOnlyMemory<char>>(group, field, text => Row.Clean(text.ToString()), text => text.Length),
            _ when type == typeof(byte[]) || type == typeof(ReadOnlyMemory<byte>) => ReadAsync<ReadOnlyMemory<byte>>(
                group, field, bytes => Row.Clean(Encoding.UTF8.GetString(bytes.Span)), bytes => bytes.Length),
            _ => throw new UnreadableFileException(
                $"the Parquet column {Row.Quote(field.Name)} holds neither numbers, text nor dates; leave it out with --column ROLE=none"),
        };
    }

    /// <param name="length">Of a value that is text. Rows that repeat a text share its memory until they are asked for.</param>
    private static async Task<Cells> ReadAsync<T>(
        ParquetRowGroupReader group, DataField field, Func<T, string> toText, Func<T, long>? length = null)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            await group.ReadAsync<T>(field, optional.AsMemory());
            var characters = length is null ? 0 : optional.Sum(value => length(value.GetValueOrDefault()));
            return new Cells(row => optional[row] is { } value ? toText(value) : "", characters);
        }

        var values = new T[group.RowCount];
        await group.ReadAsync<T>(field, values.AsMemory());
        return new Cells(row => toText(values[row]), length is null ? 0 : values.Sum(length));
    }

    // The library reports damage with whatever exception it runs into. Its stream is in memory, so only computing is waited for.
    private static T Guarded<T>(Func<Task<T>> read)
    {
        try
        {
            return read().GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not UnreadableFileException)
        {
            throw new UnreadableFileException("damaged or unsupported Parquet", error);
        }
    }

    /// <summary>One column of a row group.</summary>
    private sealed record Cells(Func<int, string> TextOfRow, long Characters);
}
