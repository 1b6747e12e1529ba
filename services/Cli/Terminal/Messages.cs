using ArgoQc.Formats;

namespace ArgoQc.Cli.Terminal;

/// <summary>
/// Everything that is not a result goes to standard error through here, so that progress and messages never garble each other.
/// </summary>
internal static class Messages
{
    private static readonly Lock Gate = new();
    private static int _progressWidth;

    /// <summary>Writes one line.</summary>
    public static void Write(string message)
    {
        lock (Gate)
        {
            ClearProgress();
            Console.Error.WriteLine($"argoqc: {PlainText.OneLine(message)}");
        }
    }

    /// <summary>Replaces the terminal's last line.</summary>
    public static void ShowProgress(string text)
    {
        lock (Gate)
        {
            ClearProgress();
            var line = PlainText.OneLine(text);
            _progressWidth = Math.Min(line.Length, Math.Max(Console.WindowWidth, 40) - 1);
            Console.Error.Write(line[.._progressWidth]);
        }
    }

    public static void ClearProgress()
    {
        lock (Gate)
        {
            if (_progressWidth > 0)
            {
                Console.Error.Write($"\r{new string(' ', _progressWidth)}\r");
                _progressWidth = 0;
            }
        }
    }
}
