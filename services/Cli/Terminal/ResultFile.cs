using System.CommandLine;
using ArgoQc.Cli.Options;
using ArgoQc.Formats.Writing;

namespace ArgoQc.Cli.Terminal;

/// <summary>The file of <c>--out</c>, which takes the place of standard output while a command runs.</summary>
internal sealed class ResultFile : IDisposable
{
    private static ResultFile? _current;

    private readonly AtomicFile _file;
    private readonly string _path;
    private bool _isAbandoned;

    private ResultFile(string path)
    {
        _path = path;
        _file = new AtomicFile(path);
    }

    /// <summary>Whether results go to a screen.</summary>
    public static bool IsTerminal => _current is null && !Console.IsOutputRedirected;

    /// <summary>Where results go. It stays open until the command has ended.</summary>
    public static Stream Output => _current?._file.Stream ?? StandardOutput;

    private static Stream StandardOutput => field ??= Console.OpenStandardOutput();

    /// <summary>Null if the results are to be printed.</summary>
    /// <exception cref="UsageException">The file cannot be written, or is an input.</exception>
    public static ResultFile? Open(ParseResult parsed)
    {
        if (OutOption.Get(parsed) is not { } path)
        {
            return null;
        }

        _current = new ResultFile(path);
        Console.SetOut(new StreamWriter(Output, leaveOpen: true) { AutoFlush = true, NewLine = "\n" });
        return _current;
    }

    /// <summary>Says that there is no result, so that headings alone do not replace an earlier one.</summary>
    public static void Abandon() => _current?._isAbandoned = true;

    /// <summary>Saves the result of a command that has run to its end, if only with some of its inputs.</summary>
    public void Finish(int status)
    {
        if (status == ExitStatus.Done || (status == ExitStatus.Failed && !_isAbandoned && _file.Stream.Length > 0))
        {
            _file.Commit();
        }
        else
        {
            Messages.Write($"{_path} was not written");
        }
    }

    public void Dispose() => _file.Dispose();
}
