using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using ArgoQc.Fetcher.Gdac;

namespace ArgoQc.Fetcher;

/// <summary>
/// The files from before a watch's start that the index listed when the watch first read it. A centre may add a file long after its date
/// of update, so any other file is new, whatever its date. Each takes eight bytes.
/// </summary>
internal sealed class PassedOver(ulong[] sortedHashes)
{
    public static PassedOver Of(IEnumerable<IndexEntry> entries) => new([.. entries.Select(Hash).Order()]);

    public static PassedOver FromBytes(byte[] bytes) => new(MemoryMarshal.Cast<byte, ulong>(bytes).ToArray());

    public byte[] ToBytes() => MemoryMarshal.AsBytes(sortedHashes.AsSpan()).ToArray();

    public bool Contains(IndexEntry entry) => Array.BinarySearch(sortedHashes, Hash(entry)) >= 0;

    private static ulong Hash(IndexEntry entry) =>
        XxHash64.HashToUInt64(Encoding.UTF8.GetBytes($"{entry.Platform}/{entry.Cycle}/{(int)entry.Direction}"));
}
