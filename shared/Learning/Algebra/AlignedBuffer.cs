using System.Runtime.InteropServices;

namespace ArgoQc.Learning.Algebra;

/// <summary>Uninitialised native memory on a cache-line boundary. Unlike an array, it goes back to the system on disposal.</summary>
public sealed unsafe class AlignedBuffer<T>(int length) : IDisposable
    where T : unmanaged
{
    public T* Pointer { get; private set; } = (T*)Pages.Allocate((nuint)length * (nuint)sizeof(T));

    public Span<T> Span
    {
        get
        {
            ObjectDisposedException.ThrowIf(Pointer is null, this);
            return new Span<T>(Pointer, length);
        }
    }

    public void Dispose()
    {
        NativeMemory.AlignedFree(Pointer);
        Pointer = null;
    }
}

internal static unsafe partial class Pages
{
    private const int CacheLine = 64;
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    /// <summary>Asks Linux for huge pages where they fit: faulting gigabytes in, 4 KB at a time, took a third of all training.</summary>
    public static void* Allocate(nuint bytes)
    {
        var isHuge = bytes >= 2 * HugePage && OperatingSystem.IsLinux();
        var memory = NativeMemory.AlignedAlloc(bytes, isHuge ? (nuint)HugePage : CacheLine);
        if (isHuge)
        {
            _ = Advise(memory, bytes, AdviseHugePages);
        }

        return memory;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* address, nuint bytes, int advice);
}
