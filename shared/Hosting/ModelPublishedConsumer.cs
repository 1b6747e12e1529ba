using ArgoQc.Contracts;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Hosting;

/// <summary>Loads a new model ahead of its first batch.</summary>
public sealed partial class ModelPublishedConsumer(ModelRegistry models, ILogger<ModelPublishedConsumer> logger)
    : IConsumer<ModelPublished>
{
    public async Task Consume(ConsumeContext<ModelPublished> context)
    {
        var model = await models.GetAsync(context.Message.ModelId, context.CancellationToken);
        LogLoaded(model.Method, model.Id);
    }

    [LoggerMessage(LogLevel.Information, "Took up the {Method} model {ModelId}")]
    private partial void LogLoaded(string method, string modelId);
}
