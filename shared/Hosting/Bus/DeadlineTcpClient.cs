using System.Net.Sockets;
using RabbitMQ.Client;

namespace ArgoQc.Hosting.Bus;

/// <summary>
/// Gives every read from the broker a deadline. Heartbeats begin only after the handshake, in which the client would wait for ever.
/// </summary>
internal sealed class DeadlineTcpClient(AddressFamily family, TimeSpan timeout)
    : TcpClientAdapter(new Socket(family, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true })
{
    public override NetworkStream GetStream() => new DeadlineStream(Client, timeout);

    private sealed class DeadlineStream(Socket socket, TimeSpan timeout) : NetworkStream(socket)
    {
        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
            deadline.CancelAfter(timeout);
            try
            {
                return await base.ReadAsync(buffer, deadline.Token);
            }
            catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
            {
                throw new IOException($"the broker has been silent for {timeout.TotalSeconds} s");
            }
        }
    }
}
