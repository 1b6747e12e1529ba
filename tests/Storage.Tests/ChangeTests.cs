using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;
using Microsoft.Extensions.Time.Testing;

namespace ArgoQc.Storage.Tests;

public sealed class ChangeTests(Engines engines)
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Values_flags_decisions_and_reviews_are_changes_and_a_repeat_is_none(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine);
        var reports = OneFloat.Cycles(4);
        long seen = 0;
        async Task<List<int>> ChangedAsync()
        {
            var changes = await store.Changes.FirstAsync(limit: 100, await store.Changes.SpanAsync(seen, since: null, Token), Token);
            seen = changes.Values.Select(change => change.Number).DefaultIfEmpty(seen).Max();
            return [.. changes.Keys.Select(key => key.Cycle).Order()];
        }

        await OneFloat.SaveAsync(store, reports);
        Assert.Empty(await ChangedAsync());
        await OneFloat.DecideAllAsync(store);
        Assert.Equal([1, 2, 3, 4], await ChangedAsync());

        // All are decided again to the same effect, but the last has other values.
        reports[3].Profile.Temp[0] += 1;
        await OneFloat.SaveAsync(store, [reports[3] with { Updated = reports[3].Updated.AddDays(1) }]);
        Assert.True((await store.Reviews.FindAsync(reports[3].Key, Token))?.IsOutdated);
        await store.Pending.AddOutdatedAsync("another", rulesVersion: 0, Token);
        await OneFloat.DecideAllAsync(store);
        Assert.Equal([4], await ChangedAsync());

        await OneFloat.SaveAsync(store, [reports[2] with { Updated = reports[2].Updated.AddDays(1), Labels = null }]);
        Assert.Equal([3], await ChangedAsync());

        var review = new Review { Id = Guid.NewGuid(), Key = reports[0].Key, Reviewer = "first", Verdict = Verdict.Bad };
        await store.Reviews.AddAsync(review.Key, review.Id, _ => review, Token);
        Assert.Equal([1], await ChangedAsync());
        await store.Reviews.UndoAsync(review, "first", check: _ => { }, Token);
        Assert.Equal([1], await ChangedAsync());
        Assert.Empty(await ChangedAsync());
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_time_picks_the_changes_from_it_on(Engine engine)
    {
        var clock = new FakeTimeProvider();
        await using var store = await engines.OpenAsync(engine, clock);
        var start = clock.GetUtcNow().UtcDateTime;
        foreach (var report in OneFloat.Cycles(3))
        {
            await OneFloat.SaveAsync(store, [report]);
            await OneFloat.DecideAllAsync(store);
            clock.Advance(TimeSpan.FromHours(1));
        }

        Assert.Equal(new ChangeSpan(After: 1, Last: 3), await store.Changes.SpanAsync(after: 0, start.AddHours(1), Token));
        Assert.Equal(new ChangeSpan(After: 3, Last: 3), await store.Changes.SpanAsync(after: 0, start.AddHours(3), Token));
    }

    [Fact]
    public async Task A_reader_misses_nothing_while_several_writers_commit_out_of_turn()
    {
        const int Writers = 4;
        const int Commits = 15;
        await using var store = await engines.OpenAsync(Engine.Postgres);
        async Task WriteAsync(int writer)
        {
            var random = new Random(writer);
            for (var cycle = 0; cycle < Commits; cycle++)
            {
                var key = new ProfileKey($"{writer}", cycle, Direction.Ascending, Number: 0);
                await store.WriteAsync(
                    async transaction =>
                    {
                        await store.Changes.AddAsync(transaction, [key]);
                        await Task.Delay(random.Next(20), Token);
                        return true;
                    },
                    Token);
            }
        }

        var writing = Task.WhenAll(Enumerable.Range(0, Writers).Select(WriteAsync));
        HashSet<ProfileKey> read = [];
        long seen = 0;
        for (var isLast = false; !isLast;)
        {
            isLast = writing.IsCompleted;
            var changes = await store.Changes.FirstAsync(limit: 100, await store.Changes.SpanAsync(seen, since: null, Token), Token);
            read.UnionWith(changes.Keys);
            seen = changes.Values.Select(change => change.Number).DefaultIfEmpty(seen).Max();
        }

        await writing;
        Assert.Equal(Writers * Commits, read.Count);
    }
}
