using System.Diagnostics;
using ArgoQc.TestSupport;
using Xunit;

namespace ArgoQc.TestServers;

public static class Eventually
{
    // Only a guard against hanging: no test depends on how soon something happens.
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(4);

    /// <param name="what">Describes what never happened.</param>
    public static async Task TrueAsync(Func<Task<bool>> condition, Func<string> what)
    {
        for (var began = Stopwatch.GetTimestamp(); !await condition(); await Task.Delay(50))
        {
            if (Stopwatch.GetElapsedTime(began) > Deadline)
            {
                throw new TimeoutException($"Gave up waiting for {what()}");
            }
        }
    }

    /// <summary>Waits for a text on the standard error of a program that goes on running.</summary>
    public static async Task SaysAsync(this Tool tool, string text)
    {
        await TrueAsync(() => Task.FromResult(tool.Process.HasExited || tool.Errors.Contains(text, StringComparison.Ordinal)),
            () => $"'{text}' in: {tool.Errors}");
        Assert.False(tool.Process.HasExited, $"It ended: {tool.Errors}");
    }

    /// <summary>Whether a server is up and answers with success.</summary>
    public static async Task<bool> AnswersAsync(this HttpClient client, string path)
    {
        try
        {
            using var response = await client.GetAsync(path);
            return response.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }
}
