using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Trees;
using ArgoQc.Models.Training;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Models.Tests;

/// <summary>Simulated, reviewed floats. They prove that the parts fit, and say nothing of skill.</summary>
internal static class Fleet
{
    public static IReadOnlyList<ProfileReport> Reports { get; } = Simulate(seed: 1);

    public static ProfileReport[] Simulate(int seed, int floats = 10, double faultShare = 0.3) =>
    [
        .. FleetSimulator.Simulate(new FleetPlan { Floats = floats, Cycles = 20, Seed = seed, FaultShare = faultShare, DelayedMode = true })
            .Select(simulated => simulated.Report),
    ];

    /// <summary>The twenty sound cycles of one float, new on each call, to be spoilt at will.</summary>
    public static Profile[] SoundFloat() => [.. Simulate(seed: 7, floats: 1, faultShare: 0).Select(report => report.Profile)];

    public static TrainingRecipe Recipe(string method)
    {
        Prerequisite.Require(method != Methods.Combined || Boosting.ValidationError() is null, "needs LightGBM");
        return new TrainingRecipe(method, Alpha: 1e-3, Order: 3);
    }

    public static TrainingResult Train(string method, IReadOnlyList<ProfileReport>? reports = null) =>
        ModelTrainer.Train(Recipe(method), reports ?? Reports, null, TestContext.Current.CancellationToken);

    /// <summary>All that a decision says, in a form that compares by value.</summary>
    public static string Show(Decision decision, bool withReason = true) => string.Join(
        '|',
        decision.Verdict,
        decision.Score,
        withReason ? decision.Reason : "",
        decision.TestsRun,
        decision.TestsFailed,
        decision.TestsOverruled,
        withReason ? string.Join(' ', decision.Findings) : decision.Fault,
        decision.PsalCorrection,
        decision.PsalCorrectionError,
        decision.PositionFlag,
        decision.TimeFlag,
        decision.Levels is { } levels
            ? $"{Convert.ToHexString(ProfileCodec.PackFlags(levels.Flags))} {string.Join(' ', levels.TempScores.Concat(levels.PsalScores))}"
            : "");
}
