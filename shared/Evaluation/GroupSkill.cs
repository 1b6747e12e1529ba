using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Algebra;
using ArgoQc.Learning.Measures;

namespace ArgoQc.Evaluation;

/// <summary>A model's skill on one group of profiles or levels, beside that of the real-time tests. Bad is the positive class.</summary>
/// <param name="Unscored">Those that the model did not judge, which no other figure counts.</param>
/// <param name="Model">Of the model's <c>bad</c>, or for levels its flag 4.</param>
/// <param name="Alarms">Of its <c>bad</c> and <c>suspect</c>, or for levels its flags 3 and 4.</param>
/// <param name="Tests">Of the tests' flags 3 and 4.</param>
public sealed record GroupSkill(string Group, int Unscored, ConfusionMatrix Model, ConfusionMatrix Alarms, ConfusionMatrix Tests)
{
    public int Count => Model.TruePositives + Model.FalseNegatives + Model.FalsePositives + Model.TrueNegatives;

    public int Bad => Model.TruePositives + Model.FalseNegatives;

    /// <summary>This and the shares caught are null unless the group holds both classes.</summary>
    public Estimate? Auc { get; private init; }

    public Estimate? CaughtAtTenthPercent { get; private init; }

    public Estimate? CaughtAt1Percent { get; private init; }

    public Estimate? CaughtAt5Percent { get; private init; }

    /// <summary>The share caught with as many false alarms as the real-time tests raise.</summary>
    public Estimate? CaughtAtTestsRate { get; private init; }

    /// <summary>A row for each group that has profiles, and for the levels of each parameter if the model scores them.</summary>
    /// <param name="profiles">All under one label.</param>
    /// <param name="byFold">Whether each fold of floats is a group too.</param>
    public static List<GroupSkill> Measure(IReadOnlyList<JudgedProfile> profiles, int seed, bool byFold, CancellationToken cancellation)
    {
        if (profiles.Count == 0)
        {
            return [];
        }

        Func<GroupSkill> Row(ProfileGroup group) => () => Of(group, profiles, seed);
        List<Func<GroupSkill>> rows =
        [
            .. Groups.Of(profiles).Concat(byFold ? Groups.OfFolds() : []).Select(Row),
            () => OfLevels("TEMP levels", [.. JudgedLevel.Temperatures(profiles)]),
            () => OfLevels("PSAL levels", [.. JudgedLevel.Salinities(profiles)]),
            () => OfLevels("PSAL levels, all profiles", [.. JudgedLevel.AllSalinities(profiles)]),
            .. Groups.OfLabel(profiles[0].Label).Concat(Groups.OfOceans()).Select(Row),
        ];
        return [.. Cores.Map(rows, row => row(), cancellation).Where(row => row.Count + row.Unscored > 0)];
    }

    public static GroupSkill Of(ProfileGroup group, IEnumerable<JudgedProfile> profiles, int seed)
    {
        var counted = profiles.Where(judged => judged.IsCounted && group.Holds(judged)).ToList();
        var scored = counted.FindAll(judged => judged.Decision.Score is not null);
        var skill = new GroupSkill(
            group.Name,
            Unscored: counted.Count - scored.Count,
            Model: ConfusionMatrix.Of(scored.Select(judged => (judged.Decision.Verdict == Verdict.Bad, judged.IsBad))),
            Alarms: ConfusionMatrix.Of(scored.Select(judged => (judged.Decision.Verdict.IsAlarm(), judged.IsBad))),
            Tests: ConfusionMatrix.Of(scored.Select(judged => (judged.Tests.FlagsAnyValue, judged.IsBad))));
        var cases = scored.Select(judged => (judged.Decision.Score.GetValueOrDefault(), judged.IsBad, judged.Report.Key.Platform));
        return skill.With(ClusterBootstrap.Measure(cases, seed, skill.Measures()));
    }

    /// <summary>Millions of levels are too many to resample.</summary>
    private static GroupSkill OfLevels(string name, JudgedLevel[] levels)
    {
        var skill = new GroupSkill(
            name,
            Unscored: 0,
            Model: ConfusionMatrix.Of(levels.Select(level => (level.Model == Flag.Bad, level.IsBad))),
            Alarms: ConfusionMatrix.Of(levels.Select(level => (level.Model.IsDoubt(), level.IsBad))),
            Tests: ConfusionMatrix.Of(levels.Select(level => (level.Tests.IsDoubt(), level.IsBad))));
        var curve = RocCurve.Of(Array.ConvertAll(levels, level => (double)level.Score), Array.ConvertAll(levels, level => level.IsBad));
        return skill.With(curve is null ? null : Array.ConvertAll(skill.Measures(), measure => new Estimate(measure(curve))));
    }

    private Func<RocCurve, double>[] Measures() =>
    [
        curve => curve.Auc,
        curve => curve.At(0.001).TruePositiveRate,
        curve => curve.At(0.01).TruePositiveRate,
        curve => curve.At(0.05).TruePositiveRate,
        curve => curve.At(Tests.FalsePositiveRate).TruePositiveRate,
    ];

    private GroupSkill With(Estimate[]? estimates) => estimates is [var auc, var atTenth, var at1, var at5, var atTests]
        ? this with
        {
            Auc = auc,
            CaughtAtTenthPercent = atTenth,
            CaughtAt1Percent = at1,
            CaughtAt5Percent = at5,
            CaughtAtTestsRate = atTests,
        }
        : this;
}
