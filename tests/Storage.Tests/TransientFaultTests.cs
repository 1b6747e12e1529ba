using ArgoQc.Retries;
using Npgsql;

namespace ArgoQc.Storage.Tests;

public sealed class TransientFaultTests
{
    [Theory]
    [InlineData("XX000", "could not write init file", true)]
    [InlineData("53100", "could not extend file", true)]
    [InlineData("XX000", "cache lookup failed", false)]
    [InlineData("42P01", "relation does not exist", false)]
    public void A_full_disk_is_waited_out_whatever_PostgreSQL_calls_it(string state, string message, bool expected) =>
        Assert.Equal(expected, TransientFault.Is(new PostgresException(message, "FATAL", "FATAL", state)));
}
