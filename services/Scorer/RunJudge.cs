using ArgoQc.Argo.Decisions;
using ArgoQc.Hosting;
using ArgoQc.Models;
using ArgoQc.Models.Steps;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Scorer;

/// <summary>Judges a run's profiles in order, from its float's stored history.</summary>
internal sealed partial class RunJudge(Parking parking, ILogger<RunJudge> logger)
{
    /// <summary>Null if the history that the run takes up is gone or cannot be read.</summary>
    public JudgedRun? Judge(FloatRun run, StoredHistory stored, QcModel model)
    {
        if (Resume(run, stored, model) is not { } judge)
        {
            return null;
        }

        var judged = new JudgedRun(run, Decided: [], Parked: [], History: null);
        if (run.Profiles is not [.., var last])
        {
            return judged;
        }

        // A float's last cycle often gains a profile or is revised, so the history stops before it.
        var nextCycle = run.NextCycle ?? last.Report.Key.Cycle;
        JudgeAll(run.Profiles.TakeWhile(profile => profile.Report.Key.Cycle < nextCycle), judge, judged);
        var content = judge.PackHistoryBefore(nextCycle);
        JudgeAll(run.Profiles.SkipWhile(profile => profile.Report.Key.Cycle < nextCycle), judge, judged);
        var history = new StoredHistory { Platform = run.Platform, ModelId = model.Id, NextCycle = nextCycle, Content = content };
        return judged with { History = history };
    }

    private FloatJudge? Resume(FloatRun run, StoredHistory stored, QcModel model)
    {
        var judge = new FloatJudge(model);
        if (run.HistoryCycle is not { } cycle)
        {
            return judge;
        }

        try
        {
            judge.Resume(cycle, stored.Content);
            return stored.NextCycle == cycle ? judge : null;
        }
        catch (InvalidDataException error)
        {
            LogUnreadable(run.Platform, error.Message);
            return null;
        }
    }

    private void JudgeAll(IEnumerable<RunProfile> profiles, FloatJudge judge, JudgedRun judged)
    {
        foreach (var profile in profiles)
        {
            void JudgeOne()
            {
                var description = profile.Description ?? throw new InvalidDataException("it came without a description");
                var decision = judge.Judge(profile.Report.Profile, description);
                if (profile.Report.Key.Cycle >= judged.Run.FirstCycle)
                {
                    judged.Decided.Add(DecidedProfile.Of(profile.Report, decision));
                }
            }

            if ((profile.Failure ?? parking.Try(BatchScorer.Stage, JudgeOne)) is { } cause)
            {
                judged.Parked.Add(new ParkedProfile(profile.Report.Key, cause));
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "The history of float {Platform} is made again, as {Cause}")]
    private partial void LogUnreadable(string platform, string cause);
}
