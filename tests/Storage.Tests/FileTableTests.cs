using ArgoQc.Contracts;
using Microsoft.Extensions.Time.Testing;

namespace ArgoQc.Storage.Tests;

public sealed class FileTableTests(Engines engines)
{
    private readonly FakeTimeProvider _clock = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_queued_file_is_sent_again_after_waits_that_double(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine, _clock);
        await store.Files.SaveAsync([Listed("queued", FileState.Queued, refetchAt: null)], Token);

        List<int> sentAt = [];
        for (var step = 1; step <= 8; step++)
        {
            _clock.Advance(Waits.Default.ResendAfter);
            if (await store.Files.ClaimOverdueAsync(Lane.Live, Token) is ["queued"])
            {
                sentAt.Add(step);
            }
        }

        Assert.Equal([1, 3, 7], sentAt);
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_file_is_fetched_again_when_it_is_due_and_has_been_read(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine, _clock);
        var soon = _clock.GetUtcNow().UtcDateTime.AddMinutes(1);
        FetchedFile[] files =
        [
            Listed("outdated", FileState.Done, soon),
            Listed("unread", FileState.Queued, soon),
            Listed("later", FileState.Missing, soon.AddDays(1)),
            Listed("given up", FileState.Missing, refetchAt: null),
        ];
        await store.Files.SaveAsync(files, Token);

        async Task<string[]> DueAsync(string? source, DateTime dueBy) =>
            [.. (await store.Files.ToRefetchAsync(source, dueBy, seenBefore: soon, limit: 10, Token)).Select(file => file.Id)];

        Assert.Equal(["outdated"], await DueAsync(source: null, soon));
        Assert.Equal(["outdated", "later"], await DueAsync("mirror", DateTime.MaxValue));
        Assert.Empty(await DueAsync("another mirror", DateTime.MaxValue));
    }

    private FetchedFile Listed(string id, FileState state, DateTime? refetchAt)
    {
        var record = new FileRecord
        {
            Id = id,
            Source = "mirror",
            Path = id,
            Origin = FileOrigin.Index,
            Stamp = "",
            Lane = Lane.Live,
            State = state,
            SeenAt = _clock.GetUtcNow().UtcDateTime,
            RefetchAt = refetchAt,
        };
        return new FetchedFile(record, Content: null);
    }
}
