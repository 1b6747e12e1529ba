using System.CommandLine;
using System.CommandLine.Parsing;
using ArgoQc.Cli.Commands;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;

namespace ArgoQc.Cli;

/// <summary>The root of the command line: picks the command, and turns its outcome into an exit status.</summary>
internal static class ArgoQcCommand
{
    private static readonly Option<bool> NoProgress = new("--no-progress") { Description = "Show no progress.", Recursive = true };

    public static async Task<int> RunAsync(string[] args, CancellationToken cancellation)
    {
        var origins = new SettingOrigins();
        try
        {
            var parsed = Settings.Parse(Create, WithHelpAsOption(args), origins);
            if (parsed.Errors.Count > 0)
            {
                var errors = string.Join(' ', parsed.Errors.Select(Describe));
                throw new UsageException($"{errors} See '{UnknownNames.Help(parsed)}'.");
            }

            ProgressLine.IsShown = !parsed.GetValue(NoProgress);
            var configuration = new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
            using var results = ResultFile.Open(parsed);
            var status = await parsed.InvokeAsync(configuration, cancellation);
            results?.Finish(status);
            return status;
        }
        catch (Exception error)
            when (cancellation.IsCancellationRequested && error.GetBaseException() is OperationCanceledException or AggregateException)
        {
            Messages.Write("interrupted");
            return ExitStatus.Interrupted;
        }
        catch (UsageException error)
        {
            Messages.Write(origins.Explain(error.Message));
            return ExitStatus.WrongUsage;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidDataException or System.Data.Common.DbException)
        {
            Messages.Write(origins.Explain(error.Message));
            return ExitStatus.Failed;
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException missing)
        {
            var library = missing.Message.Contains("sqlite", StringComparison.OrdinalIgnoreCase) ? "SQLite" : "a native library";
            Messages.Write($"{library} did not load; the program needs all the files that came with it, and on Linux glibc 2.34 or later");
            return ExitStatus.Failed;
        }
    }

    private static string[] WithHelpAsOption(string[] args) => args switch
    {
        [] => ["--help"],
        ["help", .. var command] => [.. command, "--help"],
        _ => args,
    };

    /// <summary>The parser does not always say which option it means.</summary>
    private static string Describe(ParseError error)
    {
        var option = (error.SymbolResult as OptionResult ?? error.SymbolResult?.Parent as OptionResult)?.Option.Name;
        return option is null || error.Message.Contains(option, StringComparison.Ordinal) ? error.Message : $"{option}: {error.Message}";
    }

    /// <param name="command">The first argument. Scripts run <c>check</c> once for each file, so it starts without the others.</param>
    private static RootCommand Create(string? command)
    {
        var root = new RootCommand("Automatic quality control for Argo ocean profiles.") { Settings.File, NoProgress };
        foreach (var subcommand in command == "check" ? [CheckCommand.Create()] : AllCommands())
        {
            PathList.AddTo(subcommand);
            root.Add(subcommand);
        }

        Examples.ShowInHelp(root);
        return root.WithExamples("argoqc demo", "argoqc check my-floats/ --format csv > decisions.csv");
    }

    private static Command[] AllCommands() =>
    [
        DemoCommand.Create(),
        CheckCommand.Create(),
        CleanCommand.Create(),
        CalibrateCommand.Create(),
        AlertsCommand.Create(),
        SignatureCommand.Create(),
        GatherCommand.Create(),
        TrainCommand.Create(),
        EvaluateCommand.Create(),
        StudyCommand.Create(),
        DiagnoseCommand.Create(),
        WatchCommand.Create(),
        ReplayCommand.Create(),
        WorkerCommand.Create(),
        ServeCommand.Create(),
        ExportCommand.Create(),
        StatusCommand.Create(),
        RetryCommand.Create(),
        ModelsCommand.Create(),
    ];
}
