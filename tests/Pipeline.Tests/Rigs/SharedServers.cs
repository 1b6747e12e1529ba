using ArgoQc.TestServers;

[assembly: AssemblyFixture(typeof(ArgoQc.Pipeline.Tests.Rigs.SharedServers.Fixture))]

namespace ArgoQc.Pipeline.Tests.Rigs;

/// <summary>One broker and one database server for all the tests that stop neither.</summary>
public static class SharedServers
{
    public sealed class Fixture : IAsyncDisposable
    {
        public Servers Servers { get; } = new VirtualHosts();

        public ValueTask DisposeAsync() => Servers.DisposeAsync();
    }
}
