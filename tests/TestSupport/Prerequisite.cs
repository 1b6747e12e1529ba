using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Xunit;

namespace ArgoQc.TestSupport;

/// <summary>
/// What a test needs beyond the SDK. Without it the test skips, but fails where <c>REQUIRE_ALL_TESTS</c> is set, as in CI.
/// </summary>
public static class Prerequisite
{
    private static readonly ConcurrentDictionary<string, bool> Explained = [];

    public static void Require([DoesNotReturnIf(false)] bool present, string reason)
    {
        if (present)
        {
            return;
        }

        if (Environment.GetEnvironmentVariable("REQUIRE_ALL_TESTS") is { Length: > 0 })
        {
            Assert.Fail($"This test may not skip: {reason}");
        }

        // `dotnet test` names a skipped test, but leaves out the reason.
        var advice = $"{TestContext.Current.TestClass?.TestClassSimpleName} {reason}";
        if (Explained.TryAdd(advice, true))
        {
            TestContext.Current.SendDiagnosticMessage($"Skipping: {advice}. See 'Tests that skip' in CONTRIBUTING.md.");
        }

        Assert.Skip(reason);
    }
}
