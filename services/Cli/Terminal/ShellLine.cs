using System.Runtime.InteropServices;

namespace ArgoQc.Cli.Terminal;

/// <summary>Spells a command of this program so that the user can paste it into a shell in the current folder.</summary>
internal static class ShellLine
{
    private const string Name = "argoqc";

    private static string ProgramFile => OperatingSystem.IsWindows() ? $"{Name}.exe" : Name;

    public static string Of(params string[] args) => string.Join(' ', Launcher().Concat(args).Select(Quote));

    /// <summary>After <c>dotnet run</c>, or from an archive that was only unpacked, the bare name would not be found.</summary>
    private static string[] Launcher()
    {
        var folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        if (folders.Any(folder => File.Exists(Path.Join(folder, ProgramFile))))
        {
            return [Name];
        }

        var holdsRuntime = RuntimeEnvironment.GetRuntimeDirectory() == AppContext.BaseDirectory;
        return holdsRuntime ? [PathOf(ProgramFile)] : ["dotnet", PathOf($"{Name}.dll")];
    }

    private static string PathOf(string file)
    {
        var path = Path.Join(AppContext.BaseDirectory, file);
        var relative = Path.GetRelativePath(Environment.CurrentDirectory, path);
        var isBelowHere = !relative.StartsWith("..", StringComparison.Ordinal) && !Path.IsPathRooted(relative);
        return isBelowHere ? Path.Join(".", relative) : path;
    }

    private static string Quote(string word)
    {
        if (word.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.' or ':' || letter == Path.DirectorySeparatorChar))
        {
            return word;
        }

        return OperatingSystem.IsWindows() ? $"\"{word}\"" : $"'{word.Replace("'", @"'\''")}'";
    }
}
