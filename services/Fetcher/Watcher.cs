using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Fetcher.Gdac;
using ArgoQc.Hosting;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Fetcher;

/// <param name="Since">Null goes on from an earlier watch, or starts ten days back.</param>
public sealed record WatchSettings(string Source, ProfileFilter Filter, DateTime? Since, TimeSpan Interval, TimeSpan ReconcileEvery);

/// <summary>
/// Follows one GDAC. New files come by the weekly index, in the live lane. What that missed comes by the full index, and so do
/// the earlier cycles of a new float, both in the replay lane. A poll may run beside either of the other two.
/// </summary>
public sealed partial class Watcher(
    WatchSettings settings, Store store, FileIntake intake, ModelRegistry models, TimeProvider clock, ILogger<Watcher> logger)
    : IAsyncDisposable
{
    /// <summary>Several times a real weekly index. Within so many rows, the newest file is fetched first.</summary>
    private const int SortedRows = 100_000;

    private static readonly TimeSpan FirstLookBack = TimeSpan.FromDays(10);
    private readonly GdacClient _gdac = GdacClient.Open(settings.Source);
    private IndexFile? _fullIndex;
    private volatile PassedOver? _passedOver;

    // The hashes of the runs of rows in each index as it was last taken in whole.
    private HashSet<ulong> _recentRuns = [];
    private HashSet<ulong> _fullRuns = [];

    public string Source => _gdac.Name;

    public IntakeTally Live { get; } = new();

    public IntakeTally CatchUp { get; } = new();

    /// <summary>Each choice of filters has its own memory, so that widening one takes up what it had passed over.</summary>
    private string Id =>
        field ??= Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(Source + JsonSerializer.Serialize(settings.Filter))), 0, 12);

    public async Task PollAsync(CancellationToken cancellation)
    {
        var state = await StateAsync(cancellation);
        using var index = await _gdac.RecentIndexAsync(state.WeeklyTag, cancellation);
        if (index is not null)
        {
            HashSet<ulong> runs = [];
            var entries = Wanted(index.ChangedEntries(_recentRuns, runs, LogUnusable, cancellation), state).Chunk(SortedRows)
                .SelectMany(rows => rows.OrderByDescending(entry => entry.Updated));
            await TakeAsync(entries, Lane.Live, Live, cancellation);
            _recentRuns = runs;
        }

        await store.Watches.SavePollAsync(Id, index is null ? state.WeeklyTag : index.Tag, cancellation);
    }

    public async Task ReconcileAsync(CancellationToken cancellation)
    {
        var state = await StateAsync(cancellation);
        if (await _gdac.FullIndexAsync(_passedOver is null ? null : state.FullTag, cancellation) is { } index)
        {
            Keep(index);
            if (_passedOver is null)
            {
                var entries = index.Entries(_ => { }, cancellation);
                var passedOver = PassedOver.Of(entries.Where(entry => IsBeforeStart(entry, state) && entry.IsPickedBy(settings.Filter)));
                await store.Watches.SavePassedOverAsync(Id, passedOver.ToBytes(), cancellation);
                _passedOver = passedOver;
            }

            HashSet<ulong> runs = [];
            var changed = index.ChangedEntries(_fullRuns, runs, LogUnusable, cancellation);
            await TakeAsync(Wanted(changed, state), Lane.Replay, CatchUp, cancellation);
            _fullRuns = runs;
            await store.Watches.SaveReconciliationAsync(Id, index.Tag, cancellation);
        }
    }

    /// <summary>Fetches the earlier cycles of the floats that lack them, if the model in use looks back.</summary>
    public async Task FetchHistoryAsync(CancellationToken cancellation)
    {
        var floats = await store.Watches.WithoutHistoryAsync(Id, cancellation);
        if (floats.Count == 0 || !(await models.GetAsync(await models.InUseAsync(cancellation), cancellation)).LooksBack)
        {
            return;
        }

        var stored = new HashSet<(string, int, Direction)>();
        foreach (var platform in floats.Keys)
        {
            stored.UnionWith((await store.Profiles.KeysAsync(platform, cancellation)).Select(key => (platform, key.Cycle, key.Direction)));
        }

        // The copy from the last reconciliation will do, since whatever is newer has come by the weekly index.
        var index = _fullIndex is { HasChanged: false } ? _fullIndex : Keep(await _gdac.FullIndexAsync(cancellation));
        var earlier = index.EntriesOf(floats.Keys, cancellation)
            .Where(entry => floats.TryGetValue(entry.Platform, out var last) && entry.Cycle < last
                && !stored.Contains((entry.Platform, entry.Cycle, entry.Direction)));
        await intake.TakeAsync(
            earlier.Select(entry => ToRecord(entry, Lane.Replay)), _gdac, retry: false, CatchUp, cancellation);
        await store.Watches.SaveHistoryAsync(Id, floats, cancellation);
    }

    public async ValueTask DisposeAsync()
    {
        _fullIndex?.Dispose();
        await _gdac.DisposeAsync();
    }

    private FileRecord ToRecord(IndexEntry entry, Lane lane) => entry.ToRecord(Source, lane) with { IsWatched = true };

    private IndexFile Keep(IndexFile fullIndex)
    {
        _fullIndex?.Dispose();
        _fullIndex = fullIndex;
        return fullIndex;
    }

    private async Task<WatchState> StateAsync(CancellationToken cancellation)
    {
        var firstSince = clock.GetUtcNow().UtcDateTime - FirstLookBack;
        var state = await store.Watches.OpenAsync(Id, Source, settings.Since, firstSince, cancellation);
        if (_passedOver is null && await store.Watches.PassedOverAsync(Id, cancellation) is { } stored)
        {
            _passedOver = PassedOver.FromBytes(stored);
        }

        return state;
    }

    private static bool IsBeforeStart(IndexEntry entry, WatchState state) => (entry.Updated ?? entry.Time) < state.Since;

    private IEnumerable<IndexEntry> Wanted(IEnumerable<IndexEntry> entries, WatchState state)
    {
        bool IsNew(IndexEntry entry) => !IsBeforeStart(entry, state) || _passedOver?.Contains(entry) == false;

        return entries.Where(entry => entry.IsPickedBy(settings.Filter) && IsNew(entry));
    }

    private async Task TakeAsync(IEnumerable<IndexEntry> entries, Lane lane, IntakeTally tally, CancellationToken cancellation)
    {
        var cycles = new Dictionary<string, HashSet<int>>();
        await intake.TakeAsync(entries.Select(Note), _gdac, retry: false, tally, cancellation);
        await store.Watches.MeetAsync(Id, cycles.Select(entry => LastRun(entry.Key, entry.Value)), cancellation);

        FileRecord Note(IndexEntry entry)
        {
            cycles.TryAdd(entry.Platform, []);
            cycles[entry.Platform].Add(entry.Cycle);
            return ToRecord(entry, lane);
        }
    }

    /// <summary>The unbroken run of cycles that ends with the last: anything before it may be a gap.</summary>
    private static CycleSpan LastRun(string platform, HashSet<int> cycles)
    {
        var first = cycles.Max();
        var last = cycles.Max();
        while (cycles.Contains(first - 1))
        {
            first--;
        }

        return new CycleSpan(platform, first, last);
    }

    [LoggerMessage(LogLevel.Warning, "{Problem}")]
    private partial void LogUnusable(string problem);
}
