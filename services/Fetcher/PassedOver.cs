using System.IO.Hashing;
using System.Text;
using ArgoQc.Fetcher.Gdac;
using static System.Buffers.Binary.BinaryPrimitives;

namespace ArgoQc.Fetcher;

/// <summary>
/// The files from before a watch's start that the index listed when the watch first read it. A centre may add a file long after its date
/// of update, so any other file is new, whatever its date. Each takes eight bytes.
/// </summary>
internal sealed class PassedOver(ulong[] sortedHashes)
{
    public static PassedOver Of(IEnumerable<IndexEntry> entries)
    {
        ulong[] hashes = [.. entries.Select(Hash)];
        Array.Sort(hashes);
        return new PassedOver(hashes);
    }

    public static PassedOver FromBytes(byte[] bytes) =>
        new([.. Enumerable.Range(0, bytes.Length / sizeof(ulong)).Select(i => ReadUInt64LittleEndian(bytes.AsSpan(i * sizeof(ulong))))]);

    public byte[] ToBytes()
    {
        var bytes = new byte[sortedHashes.Length * sizeof(ulong)];
        foreach (var (i, hash) in sortedHashes.Index())
        {
            WriteUInt64LittleEndian(bytes.AsSpan(i * sizeof(ulong)), hash);
        }

        return bytes;
    }

    public bool Contains(IndexEntry entry) => Array.BinarySearch(sortedHashes, Hash(entry)) >= 0;

    private static ulong Hash(IndexEntry entry) =>
        XxHash64.HashToUInt64(Encoding.UTF8.GetBytes($"{entry.Platform}/{entry.Cycle}/{(int)entry.Direction}"));
}
