using System.CommandLine;
using ArgoQc.Cli.Commands;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;

namespace ArgoQc.Cli;

/// <summary>The root of the command line: picks the command, and turns its outcome into an exit status.</summary>
internal static class ArgoQcCommand
{
    public static async Task<int> RunAsync(string[] args, CancellationToken cancellation)
    {
        try
        {
            var parsed = Settings.Parse(Create, args.Length == 0 ? ["--help"] : args);
            if (parsed.Errors.Count > 0)
            {
                var help = parsed.CommandResult.Command is RootCommand ? "argoqc --help" : $"argoqc {args[0]} --help";
                throw new UsageException($"{string.Join(' ', parsed.Errors.Select(error => error.Message))} See '{help}'.");
            }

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

    /// <param name="command">The first argument. Scripts run <c>check</c> once for each file, so it starts without the others.</param>
    private static RootCommand Create(string? command)
    {
        var root = new RootCommand("Automatic quality control for Argo ocean profiles.") { Settings.File };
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
