using System.Buffers.Binary;
using Parquet.Meta;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>Checks the sizes that a Parquet file claims, against each other and the limits, before memory is allocated.</summary>
internal static class ParquetSizes
{
    private const long MaxGroupCells = 100_000_000;

    // The footer's length and the magic number end the file.
    private const int TailBytes = 8;

    public static void CheckFooter(ReadOnlySpan<byte> content)
    {
        if (content.Length <= TailBytes || !content.EndsWith("PAR1"u8))
        {
            throw new UnreadableFileException("cut off: this Parquet file lacks its footer");
        }

        var length = BinaryPrimitives.ReadUInt32LittleEndian(content[^TailBytes..]);
        if (length > content.Length - TailBytes)
        {
            throw ThriftScanner.Damaged();
        }

        new ThriftScanner(content[^(TailBytes + (int)length)..^TailBytes]).SkipStruct();
    }

    public static void CheckRowGroups(ReadOnlySpan<byte> content, List<RowGroup> groups)
    {
        long rows = 0;
        long bytes = 0;
        foreach (var group in groups)
        {
            rows += Math.Clamp(group.NumRows, 0, int.MaxValue);
            Limits.Check(rows, Limits.MaxLevelsPerFile, "levels");
            Limits.Check(group.NumRows * (group.Columns?.Count ?? 0), MaxGroupCells, "cells in a row group");
            foreach (var chunk in group.Columns ?? [])
            {
                if (chunk.MetaData is not { } column || column.NumValues < group.NumRows)
                {
                    throw ThriftScanner.Damaged();
                }

                bytes += Math.Clamp(column.TotalUncompressedSize, 0, int.MaxValue);
                Limits.CheckBytes(bytes, "unpacks to");
                CheckPages(content, column);
            }
        }
    }

    private static void CheckPages(ReadOnlySpan<byte> content, ColumnMetaData column)
    {
        var start = column.DictionaryPageOffset is > 0 and var dictionary ? dictionary : column.DataPageOffset;
        if (start < 0 || column.TotalCompressedSize < 0 || column.TotalCompressedSize > content.Length - start)
        {
            throw ThriftScanner.Damaged();
        }

        var pages = content.Slice((int)start, (int)column.TotalCompressedSize);
        List<long> numbers = [];
        while (!pages.IsEmpty)
        {
            numbers.Clear();
            var scanner = new ThriftScanner(pages);
            scanner.SkipStruct(numbers);

            // A page's header begins with its type and its two sizes.
            if (numbers is not [_, var unpacked, >= 0 and var packed, ..] || packed > scanner.Remaining
                || unpacked > column.TotalUncompressedSize)
            {
                throw ThriftScanner.Damaged();
            }

            pages = pages[^(scanner.Remaining - (int)packed)..];
        }
    }
}
