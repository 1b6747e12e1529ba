using System.Text;

namespace ArgoQc.Cli.Terminal;

/// <summary>
/// Results are UTF-8, which a Windows console would show in its own code page. The shell shares that setting, so disposal restores it.
/// </summary>
internal sealed class Utf8Console : IDisposable
{
    private readonly Encoding? _before;

    public Utf8Console()
    {
        if (OperatingSystem.IsWindows())
        {
            _before = Console.OutputEncoding;
            Use(new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
        }
    }

    public void Dispose()
    {
        if (_before is not null)
        {
            Use(_before);
        }
    }

    private static void Use(Encoding encoding)
    {
        try
        {
            Console.OutputEncoding = encoding;
        }
        catch (IOException)
        {
            // A service has no console to set.
        }
    }
}
