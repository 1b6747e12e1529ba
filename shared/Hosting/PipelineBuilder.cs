using ArgoQc.Hosting.Bus;
using Microsoft.Extensions.DependencyInjection;

namespace ArgoQc.Hosting;

/// <summary>What a service adds itself to.</summary>
public sealed record PipelineBuilder(PipelineSettings Settings, IServiceCollection Services, BusSetup Bus);
