using ArgoQc.Hosting;

namespace ArgoQc.Cli.Terminal;

/// <summary>Hosts services until Ctrl+C or SIGTERM, which for them is the normal end.</summary>
internal static class Unattended
{
    public static async Task<int> RunAsync(
        PipelineSettings settings, string name, Action<PipelineBuilder> addServices, CancellationToken cancellation)
    {
        try
        {
            await using var host = await PipelineHost.StartAsync(settings, name, addServices, cancellation);
            Messages.Write($"{name} is running on {settings}");
            await Task.Delay(Timeout.Infinite, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            Messages.Write($"{name} has stopped");
        }

        return ExitStatus.Done;
    }
}
