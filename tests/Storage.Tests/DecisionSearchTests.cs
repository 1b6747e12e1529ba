using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Storage.Tests;

public sealed class DecisionSearchTests(Engines engines)
{
    private const int PageRows = 150;
    private static readonly DateTime Start = new(2020, 1, 1, 6, 0, 0, DateTimeKind.Utc);
    private static readonly string[] Reasons =
        ["salinity spike of -0.5 at 1,250 dbar", "salinity spike of 0.5 at 1,250 dbar", "5% of levels", "deep salinity 0.5 above"];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Whichever_index_a_filter_takes_its_pages_hold_what_a_plain_search_finds(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine);
        var random = new Random(1);
        List<DecidedProfile> all = [.. Enumerable.Range(0, 6000).Select(number => Decided(number, random))];

        // Some replace an earlier decision, whose verdict and reason must leave no trace.
        await OneFloat.SaveDecisionsAsync(store, Enumerable.Range(0, 1000).Select(number => Decided(number, random)));
        await store.Counts.FoldAsync(Token);
        await OneFloat.SaveDecisionsAsync(store, all);
        FlaggedQuery[] queries =
        [
            new(),
            new() { Platform = "7", Verdict = Verdict.Bad },
            new() { Centre = "csiro", Verdict = Verdict.Suspect, Reason = "SPIKE" },
            new() { From = Start.AddDays(3), To = Start.AddDays(40), Centre = "aoml", Verdict = Verdict.Bad },
            new() { From = Start.AddDays(10) },
            new() { To = Start.AddDays(10) },
            new() { Reason = "5%" },
            new() { Reason = "Spike of -0.5 at 1,2" },
            new() { Reason = "0.5" },
            new() { Reason = "L" },
        ];

        foreach (var query in queries)
        {
            var expected = all.Where(decided => Matches(query, decided))
                .OrderBy(decided => decided.Decision.Score).ThenBy(decided => decided.Report.Key).Select(decided => decided.Report.Key);
            Assert.NotEmpty(expected);
            Assert.Equal(expected, await AllPagesAsync(store, query));
        }
    }

    private static DecidedProfile Decided(int number, Random random)
    {
        var key = new ProfileKey($"{number % 10}", number / 10, Direction.Ascending, 0);
        var profile = new Profile { Key = key, Time = number % 50 == 0 ? null : Start.AddDays(key.Cycle), Pres = [], Temp = [], Psal = [] };
        var reason = random.GetItems(Reasons, 1)[0];
        return new DecidedProfile(
            new ProfileReport { Profile = profile, DataCentre = number % 2 == 0 ? "AO" : "CS" },
            new Decision("model", (Verdict)random.Next(4), random.Next(20) / 20.0, reason));
    }

    private static bool Matches(FlaggedQuery query, DecidedProfile decided)
    {
        var ((report, decision), time) = (decided, decided.Report.Profile.Time);
        return decision.Verdict is Verdict.Suspect or Verdict.Bad
            && decision.Verdict == (query.Verdict ?? decision.Verdict)
            && report.Key.Platform == (query.Platform ?? report.Key.Platform)
            && (query.Centre is null || query.Centre == (report.DataCentre == "AO" ? "aoml" : "csiro"))
            && (query.From is null || time >= query.From)
            && (query.To is null || time <= query.To)
            && decision.Reason.Contains(query.Reason ?? "", StringComparison.OrdinalIgnoreCase);
    }

    private static async Task<List<ProfileKey>> AllPagesAsync(Store store, FlaggedQuery query)
    {
        List<ProfileKey> keys = [];
        while (await store.Search.FlaggedAsync(query, PageRows, Token) is [.., var last] page)
        {
            keys.AddRange(page.Select(row => row.Key));
            query = query with { After = (last.Decision.Score.GetValueOrDefault(), last.Key) };
        }

        return keys;
    }
}
