using System.Net;
using System.Net.Sockets;
using ArgoQc.TestServers;
using Npgsql;

namespace ArgoQc.Pipeline.Tests.Rigs;

/// <summary>
/// Forwards to a server on loopback, until it falls silent without closing anything, as a broken router does. The request that meets the
/// silence reaches the server without its end.
/// </summary>
internal sealed class SilentProxy(int serverPort, Func<int, string> address) : IDisposable
{
    // The length of the message that ends a request to PostgreSQL.
    private const int CutBytes = 5;

    private readonly int _port = Ports.Free();
    private readonly CancellationTokenSource _end = new();
    private TaskCompletionSource _closing = new();
    private int _connections;
    private int _cuts;
    private volatile int _lastSilent;

    /// <summary>The URL or connection string that leads through it.</summary>
    public string Address => address(_port);

    public int Connections => Volatile.Read(ref _connections);

    /// <summary>How many requests have met the silence.</summary>
    public int Cuts => Volatile.Read(ref _cuts);

    /// <summary>Whether it garbles the password of each login to the broker, which then refuses it.</summary>
    public bool SpoilsLogins { get; set; }

    public static SilentProxy ToBroker(Site site)
    {
        var url = new Uri(site.Environment["ARGOQC_BROKER"]);
        return new SilentProxy(url.Port, port => $"{new UriBuilder(url) { Port = port }}");
    }

    public static SilentProxy ToDatabase(Site site)
    {
        var connection = site.Environment["ARGOQC_DATABASE"];
        return new SilentProxy(new NpgsqlConnectionStringBuilder(connection).Port, port => $"{connection};Port={port}");
    }

    /// <summary>Until then, nothing listens at its address.</summary>
    public SilentProxy Start()
    {
        _ = AcceptAsync(_end.Token);
        return this;
    }

    public void SilenceAll() => _lastSilent = int.MaxValue;

    /// <summary>The connections that it has now stay silent for ever.</summary>
    public void ForwardOnlyNewConnections() => _lastSilent = Connections;

    /// <summary>Lets the server forget the silent connections, which would else pile up over a long drill.</summary>
    public void CloseSilentConnections() => Interlocked.Exchange(ref _closing, new()).SetResult();

    public void Dispose()
    {
        _end.Cancel();
        _end.Dispose();
    }

    private async Task AcceptAsync(CancellationToken end)
    {
        using var listener = new TcpListener(IPAddress.Loopback, _port);
        listener.Start();
        while (true)
        {
            _ = ServeAsync(await listener.AcceptTcpClientAsync(end), end);
        }
    }

    private async Task ServeAsync(TcpClient accepted, CancellationToken end)
    {
        var number = Interlocked.Increment(ref _connections);
        using var client = accepted;
        client.NoDelay = true;
        using var server = new TcpClient { NoDelay = true };
        await server.ConnectAsync(IPAddress.Loopback, serverPort, end);

        async Task ForwardAsync(TcpClient from, TcpClient to)
        {
            var buffer = new byte[1 << 16];
            while (await from.GetStream().ReadAsync(buffer, end) is > 0 and var count)
            {
                if (number <= _lastSilent)
                {
                    if (from == client)
                    {
                        await to.GetStream().WriteAsync(buffer.AsMemory(0, Math.Max(count - CutBytes, 0)), end);
                        Interlocked.Increment(ref _cuts);
                    }

                    return;
                }

                if (SpoilsLogins && from == client)
                {
                    SpoilLogin(buffer.AsSpan(0, count));
                }

                await to.GetStream().WriteAsync(buffer.AsMemory(0, count), end);
            }
        }

        await Task.WhenAny(ForwardAsync(client, server), ForwardAsync(server, client));
        if (number <= _lastSilent)
        {
            await _closing.Task.WaitAsync(end);
        }
    }

    /// <summary>A login ends with the password, the length of the locale, and the locale.</summary>
    private static void SpoilLogin(Span<byte> request)
    {
        if (request.IndexOf("\u0005en_US"u8) is > 0 and var passwordEnd)
        {
            request[passwordEnd - 1]++;
        }
    }
}
