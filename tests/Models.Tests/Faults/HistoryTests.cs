using System.Collections;
using System.Reflection;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Simulation;
using static ArgoQc.Models.Tests.Faults.Bundled;

namespace ArgoQc.Models.Tests.Faults;

/// <summary>What the default model knows of a float's other cycles.</summary>
public sealed class HistoryTests
{
    [Fact]
    public void One_profile_with_its_history_is_decided_as_within_its_whole_real_float()
    {
        var cycles = Array.ConvertAll(RealFloats.Unseen("meds/4901079"), report => report.Profile);
        var whole = Model.Decide(cycles);

        foreach (var place in Enumerable.Sequence(0, cycles.Length - 1, 37))
        {
            Profile[] wanted = [cycles[place] with { }];

            Assert.Equal(Fleet.Show(whole[place]), Fleet.Show(Model.Decide(wanted, cycles)[0]));
        }
    }

    [Fact]
    public void The_history_stops_growing()
    {
        var cycles = FleetSimulator.Simulate(new FleetPlan { Floats = 1, Cycles = 200, FaultShare = 0 }).Select(one => one.Report.Profile);

        List<History> histories = [.. Model.Parts.Extractor.Walk(cycles).Select(evidence => evidence.History)];

        Assert.Equal(199, histories[^1].Cycles);
        Assert.True(Size(histories[2]) < Size(histories[50]));
        Assert.InRange(Size(histories[^1]), 0, 1.02 * Size(histories[50]));
    }

    [Fact]
    public void A_training_float_is_never_compared_with_itself_even_in_cycles_that_training_did_not_hold()
    {
        var extractor = Model.Parts.Extractor;
        var compared = 0;
        foreach (var platform in Model.Card.TrainedOn.Floats.Take(5))
        {
            var trained = Array.ConvertAll(RealFloats.OfCorpus(platform), report => report.Profile);
            var own = trained.SelectMany(profile => extractor.Describe(profile).OwnSources.Certain)
                .CountBy(source => source).MaxBy(count => count.Value).Key;

            // The float comes back to the same waters five years on, when its track in the model has ended.
            var later = trained.TakeLast(10).Select(profile => Later(profile, years: 5)).ToArray();

            var comparisons = extractor.Walk([.. trained, .. later]).Select(evidence => evidence.AgainstClimatology);

            Assert.All(comparisons, comparison => Assert.DoesNotContain(own, comparison.Sources));
            compared += extractor.Walk(later).Count(stranger => stranger.AgainstClimatology.Sources.Contains(own));
        }

        // Another float in the same places is compared with it.
        Assert.NotEqual(0, compared);
    }

    private static Profile Later(Profile profile, int years) =>
        profile with { Key = profile.Key with { Cycle = profile.Key.Cycle + 1000 }, Time = profile.Time?.AddYears(years) };

    /// <summary>How many plain values an object holds, however deep.</summary>
    private static int Size(object? value) => value switch
    {
        null or string or Enum or Delegate => 1,
        _ when value.GetType().IsPrimitive => 1,
        IEnumerable items => items.Cast<object?>().Sum(Size),
        _ => value.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Sum(field => Size(field.GetValue(value))),
    };
}
