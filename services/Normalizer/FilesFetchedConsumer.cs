using ArgoQc.Contracts;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace ArgoQc.Normalizer;

internal sealed class FilesFetchedConsumer(FileNormalizer normalizer, IServiceProvider services) : IConsumer<FilesFetched>
{
    public async Task Consume(ConsumeContext<FilesFetched> context)
    {
        await normalizer.NormalizeAsync(context.Message.FileIds, context.CancellationToken);
        services.GetRequiredKeyedService<RunDispatcher>(context.Message.Lane).Wake();
    }
}
