using System.Collections.Concurrent;
using ArgoQc.Contracts;
using ArgoQc.Hosting.Bus;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace ArgoQc.Pipeline.Tests.Rigs;

/// <summary>Takes messages away from the workers, and gives each back three times, late and out of order.</summary>
internal static class Meddler
{
    /// <summary>Returns how many messages it took.</summary>
    public static async Task<int> MeddleAsync(Site site, Random random, Func<bool> isOver)
    {
        await using var connection = await site.ConnectAsync();
        var taken = 0;
        foreach (var stage in (string[])[Queues.Normalizer, Queues.Signature, Queues.Scorer])
        {
            var queue = Queues.Of(stage, Lane.Replay);
            var held = new ConcurrentQueue<(BasicProperties Properties, byte[] Body)>();
            await using var channel = await connection.CreateChannelAsync();
            var consumer = new AsyncEventingBasicConsumer(channel);
            consumer.ReceivedAsync += (_, message) =>
            {
                held.Enqueue((new BasicProperties(message.BasicProperties), message.Body.ToArray()));
                return Task.CompletedTask;
            };
            await channel.BasicQosAsync(0, 3, global: false);
            var tag = await channel.BasicConsumeAsync(queue, autoAck: false, consumer);
            await TestServers.Eventually.TrueAsync(() => Task.FromResult(!held.IsEmpty || isOver()), () => $"a message on {queue}");
            await Task.Delay(300);
            await channel.BasicCancelAsync(tag);

            var copies = held.Concat(held).ToArray();
            random.Shuffle(copies);
            foreach (var (properties, body) in copies)
            {
                await channel.BasicPublishAsync("", queue, true, properties, body);
            }

            // Closing the channel hands the originals back as well.
            taken += held.Count;
        }

        return taken;
    }
}
