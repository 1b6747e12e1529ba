using System.Diagnostics.CodeAnalysis;
using Xunit;

namespace ArgoQc.TestSupport;

/// <summary>
/// What a test needs beyond the SDK. Without it the test skips, but fails where <c>REQUIRE_ALL_TESTS</c> is set, as in CI.
/// </summary>
public static class Prerequisite
{
    /// <param name="reason">A run ends by counting its skips by reason, so name what is lacking and not the file or the test.</param>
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

        Assert.Skip(reason);
    }
}
