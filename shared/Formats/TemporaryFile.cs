namespace ArgoQc.Formats;

internal static class TemporaryFile
{
    public static FileStream Create()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 1 << 15);

        // An open file outlives its name, so not even a killed process leaves it behind.
        File.Delete(path);
        return file;
    }
}
