using ArgoQc.Contracts;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using ArgoQc.TestSupport;
using MassTransit;

namespace ArgoQc.Pipeline.Tests;

public sealed class MessengerTests
{
    [Fact]
    public async Task A_publish_that_meets_a_shutdown_is_no_fault_for_the_bus_to_log()
    {
        using var folder = new ScratchFolder();
        var token = TestContext.Current.CancellationToken;
        await using var host = await PipelineHost.StartAsync(new PipelineSettings { DataDir = folder.Path }, "test", _ => { }, token);
        using var shutdown = new CancellationTokenSource();
        var observer = new CancellingObserver(shutdown);
        host.Get<IBus>().ConnectPublishObserver(observer);

        await Task.WhenAny(host.Get<Messenger>().PublishAsync(new ModelPublished { ModelId = "any" }, shutdown.Token));

        Assert.Null(await observer.Fault.Task.WaitAsync(TimeSpan.FromMinutes(1), token));
    }

    /// <summary>Cancels just as the message is about to leave.</summary>
    private sealed class CancellingObserver(CancellationTokenSource shutdown) : IPublishObserver
    {
        public TaskCompletionSource<Exception?> Fault { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task PrePublish<T>(PublishContext<T> context)
            where T : class => shutdown.CancelAsync();

        public Task PostPublish<T>(PublishContext<T> context)
            where T : class => Task.FromResult(Fault.TrySetResult(null));

        public Task PublishFault<T>(PublishContext<T> context, Exception exception)
            where T : class => Task.FromResult(Fault.TrySetResult(exception));
    }
}
