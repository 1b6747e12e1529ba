using System.Collections.Concurrent;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Hosting.Bus;
using ArgoQc.Models;
using ArgoQc.Storage;

namespace ArgoQc.Scorer;

/// <summary>Judges described profiles against the stored summaries of their float's earlier cycles.</summary>
internal sealed class SummaryJudge(Store store)
{
    private const int FloatsKept = 64;

    // Where the last batch of each recent float ended, so that a long float's summaries are not read again for every batch.
    private readonly ConcurrentDictionary<(string ModelId, string Platform), Place> _places = [];

    public async Task<ScoredFloat> JudgeAsync(QcModel model, List<ProfileEntry> entries, CancellationToken cancellation)
    {
        var twoSteps = (ITwoStepModel)model;
        var first = entries[0].Ticket.Key;
        var last = entries[^1].Ticket.Key;
        var (kept, primaries) = await ResumeAsync(model.Id, first, last, cancellation);

        // Checked after the load: a ticket that is open still proves that nothing it depends on has changed. The others are
        // duplicates, or stale with a newer one on its way.
        var open = await store.Pending.OpenTicketsAsync(first.Platform, first.Cycle, last.Cycle, cancellation);
        var wanted = entries.FindAll(entry => open.ContainsKey(entry.Ticket));
        var scored = new ScoredFloat(Profiles: [], Summaries: []);
        if (wanted.Count == 0)
        {
            return scored;
        }

        var wantedKeys = wanted.Select(entry => entry.Ticket.Key).ToHashSet();
        var lastTicket = wanted[^1].Ticket;
        var earlier =
            new Queue<StoredSummary>(primaries.Where(primary => primary.Key < lastTicket.Key && !wantedKeys.Contains(primary.Key)));
        var unsummarised = await LoadUnsummarisedAsync(earlier, cancellation);
        var judge = kept ?? twoSteps.StartFloat();

        Decision JudgeAndSummarise(Profile profile, byte[] description)
        {
            var judgement = judge.Judge(profile, description);
            if (judgement.Summary is not null)
            {
                scored.Summaries.Add(new StoredSummary(profile.Key, judgement.Summary, lastTicket.Revision));
            }

            return judgement.Decision;
        }

        foreach (var entry in wanted)
        {
            while (earlier.TryPeek(out var next) && next.Key < entry.Ticket.Key)
            {
                earlier.Dequeue();
                if (next.Content is null)
                {
                    JudgeAndSummarise(unsummarised[next.Key], twoSteps.Describe(unsummarised[next.Key]));
                }
                else
                {
                    judge.Remember(next.Content);
                }
            }

            var decision = JudgeAndSummarise(entry.Report.Profile, entry.Description);
            scored.Profiles.Add(new ScoredProfile(entry.Ticket, DecidedProfile.Of(entry.Report, decision), open[entry.Ticket]));
        }

        if (scored.Summaries is [.., var end] && end.Key.Cycle == lastTicket.Key.Cycle)
        {
            Keep(model.Id, new Place(judge, end));
        }

        return scored;
    }

    /// <summary>A judge that has been kept, if it is still up to date, and the primary profiles that it has yet to meet.</summary>
    private async Task<(IFloatJudge? Judge, List<StoredSummary> Primaries)> ResumeAsync(
        string modelId, ProfileKey first, ProfileKey last, CancellationToken cancellation)
    {
        if (_places.TryRemove((modelId, first.Platform), out var place) && place.End.Key.Cycle < first.Cycle)
        {
            // A change to any cycle that it has met would have deleted the last one's summary.
            var end = place.End;
            var rest = await store.Summaries.LoadAsync(first.Platform, end.Key.Cycle, last.Cycle, modelId, cancellation);
            if (rest.Exists(stored => stored.Key == end.Key && stored.Revision == end.Revision))
            {
                return (place.Judge, rest.FindAll(stored => stored.Key > end.Key));
            }
        }

        return (null, await store.Summaries.LoadAsync(first.Platform, int.MinValue, last.Cycle, modelId, cancellation));
    }

    /// <summary>
    /// A summary is lacking if another model decided on that cycle, or if it is still pending and the newest cannot wait.
    /// </summary>
    private async Task<Dictionary<ProfileKey, Profile>> LoadUnsummarisedAsync(
        IEnumerable<StoredSummary> earlier, CancellationToken cancellation)
    {
        var keys = earlier.Where(summary => summary.Content is null).Select(summary => summary.Key).ToList();
        if (keys.Count == 0)
        {
            return [];
        }

        var reports = await store.Profiles.LoadAsync(keys[0].Platform, keys[0].Cycle, keys[^1].Cycle, cancellation);
        return reports.ToDictionary(report => report.Key, report => report.Profile);
    }

    private void Keep(string modelId, Place place)
    {
        if (_places.Count >= FloatsKept)
        {
            _places.Clear();
        }

        _places[(modelId, place.End.Key.Platform)] = place;
    }

    private sealed record Place(IFloatJudge Judge, StoredSummary End);
}
