using System.Collections.Concurrent;
using Microsoft.VisualStudio.TestPlatform.ObjectModel;
using Microsoft.VisualStudio.TestPlatform.ObjectModel.Client;

namespace ArgoQc.TestLogger;

/// <summary>
/// Prints each failure, and saves the reason of each skip for <c>Skipped.targets</c> to count. VSTest's console logger cannot show
/// failures without a line for every skip.
/// </summary>
[FriendlyName("brief")]
[ExtensionUri("logger://argoqc/brief")]
public sealed class BriefLogger : ITestLogger
{
    private readonly ConcurrentQueue<TestResult> _skipped = [];

    public void Initialize(TestLoggerEvents events, string testRunDirectory)
    {
        events.TestResult += (_, finished) => Record(finished.Result);
        events.TestRunComplete += (_, _) => SaveSkipped();
    }

    private static string ReasonOf(TestResult skipped) => skipped.ErrorMessage ?? skipped.Messages.FirstOrDefault()?.Text ?? "no reason";

    private void Record(TestResult result)
    {
        if (result.Outcome == TestOutcome.Skipped)
        {
            _skipped.Enqueue(result);
        }
        else if (result.Outcome == TestOutcome.Failed)
        {
            var output = string.Concat(result.Messages.Select(message => message.Text));
            Console.WriteLine($"  Failed {result.DisplayName}\n{result.ErrorMessage}\n{result.ErrorStackTrace}\n{output}");
        }
    }

    private void SaveSkipped()
    {
        foreach (var assembly in _skipped.GroupBy(result => result.TestCase.Source))
        {
            File.WriteAllLines($"{assembly.Key}.skipped", assembly.Select(result => ReasonOf(result).ReplaceLineEndings(" ").Trim()));
        }
    }
}
