using System.Net;
using System.Net.Sockets;

namespace ArgoQc.Pipeline.Tests.Rigs;

/// <summary>Forwards to a port on loopback, until it falls silent without closing anything, as a broken router does.</summary>
internal sealed class SilentProxy : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, port: 0);
    private readonly CancellationTokenSource _end = new();
    private int _connections;
    private volatile int _lastSilent;

    public SilentProxy(int serverPort)
    {
        _listener.Start();
        _ = AcceptAsync(serverPort, _end.Token);
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public void SilenceAll() => _lastSilent = int.MaxValue;

    /// <summary>The connections that it has now stay silent for ever.</summary>
    public void ForwardOnlyNewConnections() => _lastSilent = Volatile.Read(ref _connections);

    public void Dispose()
    {
        _end.Cancel();
        _listener.Dispose();
        _end.Dispose();
    }

    private async Task AcceptAsync(int serverPort, CancellationToken end)
    {
        while (true)
        {
            _ = ServeAsync(await _listener.AcceptTcpClientAsync(end), serverPort, end);
        }
    }

    private async Task ServeAsync(TcpClient accepted, int serverPort, CancellationToken end)
    {
        var number = Interlocked.Increment(ref _connections);
        using var client = accepted;
        using var server = new TcpClient();
        await server.ConnectAsync(IPAddress.Loopback, serverPort, end);

        async Task ForwardAsync(Stream from, Stream to)
        {
            var buffer = new byte[1 << 16];
            while (await from.ReadAsync(buffer, end) is > 0 and var count && number > _lastSilent)
            {
                await to.WriteAsync(buffer.AsMemory(0, count), end);
            }
        }

        await Task.WhenAny(ForwardAsync(client.GetStream(), server.GetStream()), ForwardAsync(server.GetStream(), client.GetStream()));
        if (number <= _lastSilent)
        {
            await Task.Delay(Timeout.Infinite, end);
        }
    }
}
