using System.CommandLine;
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
        try
        {
            var parsed = Settings.Parse(Create, WithHelpAsOption(args));
            if (parsed.Errors.Count > 0)
            {
                var errors = string.Join(' ', parsed.Errors.Select(error => error.Message));
                throw new UsageException($"{errors} See '{UnknownNames.Help(parsed)}'.");
            }

            ProgressLine.IsShown = !parsed.GetValue(NoProgress);
            var configuration = new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
            return await parsed.InvokeAsync(configuration, cancellation);
        }
        catch (Exception error)
            when (cancellation.IsCancellationRequested && error.GetBaseException() is OperationCanceledException or AggregateException)
        {
            Messages.Write("interrupted");
            return ExitStatus.Interrupted;
        }
        catch (UsageException error)
        {
            Messages.Write(error.Message);
            return ExitStatus.WrongUsage;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidDataException or System.Data.Common.DbException)
        {
            Messages.Write(error.Message);
            return ExitStatus.Failed;
        }
    }

    private static string[] WithHelpAsOption(string[] args) => args switch
    {
        [] => ["--help"],
        ["help", .. var command] => [.. command, "--help"],
        _ => args,
    };

    /// <param name="command">The first argument. Scripts run <c>check</c> once for each file, so it starts without the others.</param>
    private static RootCommand Create(string? command)
    {
        var root = new RootCommand("Automatic quality control for Argo ocean profiles.") { Settings.File, NoProgress };
        Array.ForEach(command == "check" ? [CheckCommand.Create()] : AllCommands(), root.Add);
        Examples.ShowInHelp(root);
        return root.WithExamples("argoqc demo", "argoqc check my-floats/ --format csv > decisions.csv");
    }

    private static Command[] AllCommands() =>
    [
        DemoCommand.Create(),
        CheckCommand.Create(),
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
