using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.Storage;

namespace ArgoQc.Pipeline.Tests;

/// <summary>The reviews that a release stored as copies of all flags. <c>Released/README.md</c> says what each cycle has.</summary>
public sealed class ReviewUpgradeTests(SharedServers.Fixture shared)
{
    private const int ReleasedColumns = 26;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task They_keep_author_time_and_note_and_lower_only_what_their_reviewers_saw(bool onPostgres)
    {
        var released = ReleasedStore.Schema4Reviews;
        await using var site = await released.RestoreAsync(onPostgres ? shared.Servers : null);
        var before = released.Text(onPostgres ? "export-postgres.csv" : "export-sqlite.csv").Split('\n');

        var rows = (await site.ExportAsync()).Split('\n');

        Assert.Equal(ReleasedColumns, before[0].Split(',').Length);
        Assert.All([0, 1, 2, 3, 4, 6], cycle => Assert.StartsWith($"{before[cycle]},", rows[cycle]));
        Assert.All([5, 7], cycle => Assert.DoesNotContain("first", rows[cycle]));
        Assert.Equal(
            ["111113 144113", "111111 111141", "111111 111111", "111111 111111", "111411 111411", "222222 111111", "111111 114111"],
            await FinalFlagsAsync(site));

        var profiles = await site.Store.Reviews.LoadAsync([new CycleSpan("9900001")], Token);
        Assert.Equal("second", Assert.Single(profiles[3].Reviews).UndoneBy);
        Assert.Equal("before the revision", Assert.Single(profiles[4].Reviews).Note);
        await site.Store.Reviews.UndoAsync(profiles[0].Reviews[0], "first", check: _ => { }, Token);
        Assert.Equal("111113 111113", (await FinalFlagsAsync(site))[0]);
        Assert.Equal(rows.Length, (await site.ExportAsync("--after", "0")).Split('\n').Length);
    }

    /// <summary>Each cycle's, of temperature and of salinity.</summary>
    private static async Task<List<string>> FinalFlagsAsync(Site site)
    {
        var levels = (await site.ExportAsync("--levels", "--final")).Split('\n')[1..^1].Select(row => row.Split(','));
        return
        [
            .. levels.GroupBy(row => row[1])
                .Select(cycle => $"{string.Concat(cycle.Select(row => row[^2]))} {string.Concat(cycle.Select(row => row[^1]))}"),
        ];
    }
}
