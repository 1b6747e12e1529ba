using ArgoQc.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Npgsql;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace ArgoQc.Hosting.Telemetry;

/// <summary>Traces, metrics and health checks. Nothing is collected or sent unless the settings name a place for it.</summary>
internal static class Monitoring
{
    private const string Progress = "progress";

    public static void Register(IServiceCollection services, PipelineSettings settings, string serviceName)
    {
        services.AddHostedService<StoreGauges>();
        services.AddHealthChecks().AddCheck<StoreCheck>("store", timeout: TimeSpan.FromSeconds(3))
            .AddCheck<FaultCheck>("fault")
            .AddCheck<ProgressCheck>(Progress);
        var telemetry = services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(serviceName))
            .WithMetrics(metrics => metrics.AddMeter(Instruments.Name, "MassTransit", "System.Runtime"));
        if (settings.Listen is not null)
        {
            telemetry.WithMetrics(metrics => metrics.AddPrometheusExporter());
        }

        if (settings.Otlp is { } collector)
        {
            telemetry.WithMetrics(metrics => metrics.AddOtlpExporter(Exporter(collector, "metrics")));
            telemetry.WithTracing(
                tracing => tracing.AddSource(Instruments.Name, "MassTransit").AddNpgsql().AddOtlpExporter(Exporter(collector, "traces")));
        }
    }

    /// <summary>
    /// A worker is live unless it has work and makes no progress; it is ready when it can work.
    /// </summary>
    public static void Map(WebApplication app)
    {
        app.MapHealthChecks("/health/live", new() { Predicate = check => check.Name == Progress });
        app.MapHealthChecks("/health/ready", new() { ResultStatusCodes = { [HealthStatus.Degraded] = 503 } });
        app.MapPrometheusScrapingEndpoint("/metrics");
    }

    private static Action<OtlpExporterOptions> Exporter(Uri collector, string signal) => options =>
    {
        options.Protocol = OtlpExportProtocol.HttpProtobuf;
        options.Endpoint = new Uri($"{collector.AbsoluteUri.TrimEnd('/')}/v1/{signal}");
    };

    private sealed class FaultCheck(WorkerHealth health) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
            Task.FromResult(health.Fault is { } fault ? HealthCheckResult.Unhealthy(fault) : HealthCheckResult.Healthy());
    }

    private sealed class ProgressCheck(WorkerHealth health, PipelineSettings settings) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
            Task.FromResult(health.Stall > settings.StallAfter ? HealthCheckResult.Unhealthy() : HealthCheckResult.Healthy());
    }

    private sealed class StoreCheck(Store store) : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
        {
            await store.PingAsync(cancellationToken);
            return HealthCheckResult.Healthy();
        }
    }
}
