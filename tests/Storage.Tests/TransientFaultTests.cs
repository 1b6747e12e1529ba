using ArgoQc.Retries;
using ArgoQc.Storage.Sql;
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
        Assert.Equal(expected, PostgresDatabase.IsTransient(new PostgresException(message, "FATAL", "FATAL", state)));

    [Fact]
    public void The_retry_policy_brings_no_broker_and_no_database_with_it() => Assert.Equal(
        ["Polly.Core"],
        typeof(RetryPolicy).Assembly.GetReferencedAssemblies().Select(library => library.Name)
            .Where(name => name?.StartsWith("System", StringComparison.Ordinal) == false));
}
