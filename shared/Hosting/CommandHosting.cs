using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace ArgoQc.Hosting;

/// <summary>Fits a host into a command: it logs to standard error, and leaves signals to the command.</summary>
public static class CommandHosting
{
    public static void RunInsideCommand(this IHostApplicationBuilder host, LogLevel level)
    {
        host.Services.AddSingleton<IHostLifetime, CommandLifetime>();
        host.Logging
            .AddSimpleConsole(format =>
            {
                format.SingleLine = true;
                format.UseUtcTimestamp = true;
                format.TimestampFormat = "yyyy-MM-ddTHH:mm:ssZ ";
            })
            .SetMinimumLevel(level == LogLevel.Information ? LogLevel.Warning : level)
            .AddFilter("ArgoQc", level)

            // The command reports a failure to start in one line of its own.
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
            .AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.Critical);
        host.Services.Configure<ConsoleLoggerOptions>(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
    }

    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
