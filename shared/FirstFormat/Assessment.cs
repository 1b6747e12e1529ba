using ArgoQc.Argo.Decisions;
using ArgoQc.FirstFormat.Features;
using ArgoQc.Learning.Trees;
using ArgoQc.Models;
using ArgoQc.Models.Rtqc;
using ArgoQc.RealTime;

namespace ArgoQc.FirstFormat;

/// <summary>All that the combined model makes of one profile before thresholds turn it into a decision.</summary>
internal sealed class Assessment
{
    private const int StuckForCertain = 10;

    // Below this, a level's probability is too small for the choice of parameter to matter.
    private const float WorthTellingApart = -5;

    // Any reviewer may reject temperature along with a failed salinity.
    private const double LeastTempShare = 0.05;

    private readonly LevelProbabilities _probabilities;
    private readonly Reasons? _reasons;

    public Assessment(FirstFormatParts parts, Evidence evidence, double[] terms, ClimatologyFeatures climatology)
    {
        Evidence = evidence;
        _probabilities = new LevelProbabilities(evidence.Filled.Column.Profile);
        if (evidence.IsEnough)
        {
            using var levels = evidence.LevelFeatures();
            var row = ProfileFeatures.Row(evidence, levels, terms, climatology);
            var logOdds = parts.Levels.LogOdds(levels);
            var worstLogOdds = logOdds.Max();
            var odds = parts.Profile.Judge(row, worstLogOdds);
            var tempShare = TreeEnsemble.Probability(parts.Profile.SensorTemp.LogOdds(row));
            SetProbabilities(parts, levels, logOdds, TreeEnsemble.Probability(odds.SensorLevel), tempShare);
            var worst = Array.IndexOf(logOdds, worstLogOdds);
            _reasons = new Reasons(parts, evidence, climatology.Compare(evidence.Summary), row, odds, new LevelReason(levels, worst));
            Score = odds.Score;
        }

        IsImpossible = _probabilities.RejectFailures(evidence.Tests, CertainTests(evidence));
        if (IsImpossible)
        {
            Score = 0;
        }
    }

    public Evidence Evidence { get; }

    /// <summary>Null if there are too few values to judge.</summary>
    public double? Score { get; }

    /// <summary>Whether a value failed a test that no real water can fail, which needs no trees.</summary>
    public bool IsImpossible { get; }

    public Decision Decide(string modelId, Thresholds thresholds)
    {
        var tests = Evidence.Tests;
        var decision = Judge(modelId, thresholds);
        return decision with
        {
            TestsRun = tests.Run,
            TestsFailed = tests.Failed,
            TestsOverruled = TestFindings.Overruled(tests, decision.Levels?.Flags),
            PositionFlag = tests.PositionFlag,
            TimeFlag = tests.TimeFlag,
        };
    }

    private Decision Judge(string modelId, Thresholds thresholds)
    {
        if (Score is not { } score)
        {
            var cause = $"{Evidence.Filled.Count} of its levels have pressure and another value; judging needs {Evidence.MinimumLevels}";
            return Decision.Unscored(modelId, cause);
        }

        var verdict = IsImpossible ? Verdict.Bad : thresholds.Judge(score);
        var reason = verdict == Verdict.Good
            ? ""
            : Reasons.Join(_reasons?.Findings() ?? [], Evidence, IsImpossible ? CertainTests(Evidence) : 0);
        return new Decision(modelId, verdict, score, reason, _probabilities.Decide(verdict));
    }

    private static long CertainTests(Evidence evidence) => RealTimeTest.GlobalRange.Bit() | RealTimeTest.PressureOrder.Bit()
        | RealTimeTest.Spike.Bit() | (evidence.Filled.Count >= StuckForCertain ? RealTimeTest.StuckValue.Bit() : 0);

    private void SetProbabilities(FirstFormatParts parts, LevelFeatures levels, float[] logOdds, double sensor, double tempShare)
    {
        // Without salinity, whatever is wrong is wrong with temperature.
        var hasSalinity = !float.IsNaN(Evidence.Filled.Psal[0]);
        var sensorTemp = sensor * (hasSalinity ? double.Lerp(LeastTempShare, 1, tempShare) : 1);
        var unremarkable = TreeEnsemble.Probability(LevelTrees.Unremarkable);
        _probabilities.Fill(Either(sensorTemp, unremarkable), Either(sensor, unremarkable));
        for (var i = 0; i < logOdds.Length; i++)
        {
            if (logOdds[i] > LevelTrees.Unremarkable)
            {
                var local = TreeEnsemble.Probability(logOdds[i]);
                var matters = logOdds[i] > WorthTellingApart;
                var temp = matters && hasSalinity ? TreeEnsemble.Probability(parts.Levels.Temp.LogOdds(levels[i])) : 1;
                var pres = matters ? TreeEnsemble.Probability(parts.Levels.Pres.LogOdds(levels[i])) : 0;
                _probabilities.Set(
                    Evidence.Filled.Levels[i], pres: local * pres, temp: Either(sensorTemp, local * temp), psal: Either(sensor, local));
            }
        }
    }

    private static double Either(double first, double second) => 1 - ((1 - first) * (1 - second));
}
