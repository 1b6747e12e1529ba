using System.Runtime.CompilerServices;
using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;
using ArgoQc.Storage;

namespace ArgoQc.Exporting;

/// <summary>Which stored profiles to read.</summary>
public sealed record Selection(ProfileFilter Filter)
{
    /// <summary>Null picks all, and gives none its change.</summary>
    public ChangeSpan? Changes { get; init; }

    /// <summary>Raises the flags of the profiles that are read.</summary>
    public ExclusionList? Exclusions { get; init; }
}

/// <param name="Reviews">Oldest first, with those undone.</param>
public sealed record StoredProfile(DecidedProfile Decided, IReadOnlyList<Review> Reviews, Change? Change)
{
    /// <inheritdoc cref="ReviewedProfile.IsOutdated"/>
    public bool IsOutdated { get; init; }
}

/// <param name="Next">The change after which the next page starts; null on the last.</param>
public sealed record ChangePage(List<StoredProfile> Profiles, long? Next);

/// <summary>Reads a store's decided profiles, and never writes to it. An outdated one is no change until it has its new decision.</summary>
public static class StoredProfiles
{
    /// <summary>Float by float, in key order.</summary>
    public static async IAsyncEnumerable<StoredProfile> ReadAsync(
        Store store, Selection selection, IProgress<string>? progress, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var filter = selection.Filter;
        var platforms = selection.Changes is { } span
            ? await store.Changes.PlatformsAsync(span, cancellation)
            : await store.Profiles.PlatformsAsync(cancellation);
        platforms.RemoveAll(platform => filter.Floats.Count > 0 && !filter.Floats.Contains(platform));
        foreach (var (done, platform) in platforms.Index())
        {
            foreach (var profile in await OfFloatAsync(store, platform, selection, cancellation))
            {
                if (filter.Picks(profile.Decided.Report))
                {
                    yield return selection.Exclusions is { } list ? profile with { Decided = list.Apply(profile.Decided) } : profile;
                }
            }

            progress?.Report($"reading: {done:N0} of {platforms.Count:N0} floats");
        }
    }

    /// <summary>The earliest changes of a span, in their order.</summary>
    public static async Task<ChangePage> PageAsync(Store store, ChangeSpan span, int limit, CancellationToken cancellation)
    {
        var found = await store.Changes.FirstAsync(limit + 1, span, cancellation);
        var changes = found.OrderBy(change => change.Value.Number).Take(limit).ToDictionary();
        var profiles = await ChangedAsync(store, changes, cancellation);
        var next = found.Count > limit ? changes.Values.Max(change => change.Number) : (long?)null;
        return new ChangePage([.. profiles.OrderBy(profile => profile.Change?.Number)], next);
    }

    private static async Task<IEnumerable<StoredProfile>> OfFloatAsync(
        Store store, string platform, Selection selection, CancellationToken cancellation)
    {
        if (selection.Changes is { } span)
        {
            return await ChangedAsync(store, await store.Changes.OfFloatAsync(platform, span, cancellation), cancellation);
        }

        List<CycleSpan> cycles = [new(platform)];
        var filter = selection.Filter;
        if ((filter.From ?? filter.To) is not null)
        {
            var (from, to) = (filter.From ?? DateTime.MinValue, filter.To ?? DateTime.MaxValue);
            cycles = CycleSpan.Of(await store.Decisions.MeasuredAsync(platform, from, to, cancellation));
        }

        var profiles = await store.Reviews.LoadAsync(cycles, cancellation);
        return profiles.Select(one => new StoredProfile(one.Decided, one.Reviews, Change: null) { IsOutdated = one.IsOutdated });
    }

    private static async Task<IEnumerable<StoredProfile>> ChangedAsync(
        Store store, Dictionary<ProfileKey, Change> changes, CancellationToken cancellation)
    {
        var profiles = await store.Reviews.LoadAsync(CycleSpan.Of(changes.Keys), cancellation);
        return profiles
            .Where(one => !one.IsOutdated && changes.ContainsKey(one.Decided.Report.Key))
            .Select(one => new StoredProfile(one.Decided, one.Reviews, changes[one.Decided.Report.Key]));
    }
}
