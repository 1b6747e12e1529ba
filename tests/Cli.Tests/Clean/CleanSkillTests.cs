using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Cli.Tests.Check;
using ArgoQc.Evaluation;

namespace ArgoQc.Cli.Tests.Clean;

public sealed class CleanSkillTests
{
    [Fact]
    public void The_figures_come_from_the_raw_values_and_the_model_alone()
    {
        var report = CheckFiles.Fleet(floats: 1, cycles: 1, delayedMode: true)[0];
        var levels = report.Profile.Levels;
        var labels = Assert.IsType<LevelFlags>(report.Labels);
        var adjusted = AdjustedValues.None with { Psal = Array.ConvertAll(report.Profile.Psal, psal => psal + 0.08f) };
        report = report with { Labels = Rejecting(labels, 0, 1, 2, 3), Adjusted = adjusted, PsalCorrection = 0.08f };
        var good = new Decision("model", Verdict.Good, Score: 1, Reason: "") { PsalCorrection = 0.02 };
        var decision = new DecidedProfile(report, good).WithFlags(Rejecting(labels, 1, 2, 3, 4)).Decision;

        var skill = CleanSkill.Of(JudgedProfile.OfFloat([report], [decision]));

        Assert.Equal((levels - 4, (levels - 5.0) / (levels - 4), 4, 0.25), (skill.Accepted, skill.Kept, skill.Rejected, skill.LetThrough));
        Assert.Equal(0.25, skill.DriftRemoved ?? 0, tolerance: 1e-3);
    }

    private static LevelFlags Rejecting(LevelFlags flags, params int[] levels) =>
        flags.Select((parameter, level, flag) => parameter == Parameter.Psal && levels.Contains(level) ? Flag.Bad : flag);
}
