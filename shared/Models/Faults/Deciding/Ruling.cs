using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Labelling;
using ArgoQc.Models.Rtqc;
using ArgoQc.RealTime;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>The decision that thresholds and the binding tests make of an assessment.</summary>
internal sealed class Ruling
{
    /// <summary>The share of its score that a profile keeps when a binding test gives it flag 4.</summary>
    public const double KeptAfterTest = 0.01;

    private const string NotAFloat = "not a float: tests and physical evidence only";
    private const int MostFindings = 3;
    private const int CorrectionDigits = 4;

    // No reviewer corrects salinity by more.
    private const double MostCorrection = 0.5;

    private static readonly FaultKind[] CausesFirst =
    [
        FaultKind.TooFewLevels, FaultKind.Frozen, FaultKind.Stuck, FaultKind.PressureSensor, FaultKind.TemperatureSensor,
        FaultKind.SalinitySensor, FaultKind.Noise, FaultKind.SalinityOffset, FaultKind.Range, FaultKind.Layer, FaultKind.PressureOrder,
        FaultKind.Spike, FaultKind.Rollover, FaultKind.Hook, FaultKind.NearSurface, FaultKind.Inversion, FaultKind.Unusual,
        FaultKind.Convention,
    ];

    private readonly Assessment _assessment;
    private readonly Thresholds _thresholds;
    private readonly RealTimeResult _tests;
    private readonly WaterColumn _column;
    private readonly double _score;
    private readonly Verdict _own;

    public Ruling(Assessment assessment, Thresholds thresholds)
    {
        _assessment = assessment;
        _thresholds = thresholds;
        _tests = assessment.Evidence.Tests;
        _column = assessment.Evidence.Description.Shape.Column;
        _score = 1 - assessment.Probability;
        _own = thresholds.Judge(_score);
    }

    /// <summary>A test's flag 3 is worth a score halfway between the two thresholds.</summary>
    private double DoubtfulScore => (_thresholds.Bad + _thresholds.Suspect) / 2;

    /// <summary>Whether a binding test or the rule for the surface gives some value flag 4, whatever the model finds.</summary>
    public static bool IsRejected(Evidence evidence) =>
        evidence.Description.Surface is not null || TestFindings.Of(evidence.Tests.Binding, RealTimeTests.All)?.Verdict == Verdict.Bad;

    public Decision ToDecision(string modelId)
    {
        var decision = _column.Count == 0 && _tests.Binding.Failed == 0 ? Decision.Unscored(modelId, "it has no values") : Judge(modelId);
        return decision with
        {
            TestsRun = _tests.Run,
            TestsFailed = _tests.Failed,
            TestsOverruled = TestFindings.Overruled(_tests, decision.Levels?.Flags),
            PositionFlag = _tests.PositionFlag,
            TimeFlag = _tests.TimeFlag,
        };
    }

    private static double? Round(double? value) => value is { } known ? Math.Round(known, CorrectionDigits) + 0.0 : null;

    private Decision Judge(string modelId)
    {
        var risks = new ValueRisks(_column, _assessment.PossibleFaults);
        var cuts = risks.Cuts(_own, _thresholds);
        var levels = risks.Decide(cuts, BindingFlags(RealTimeTests.All), ProbabilityOfTest);

        var failures = TestFindings.AllOf(_tests.Binding, RealTimeTests.All);
        var misplaced = TestFindings.AllOf(_tests, RealTimeTests.OfStation);
        var verdict = _own;
        var score = _score;
        if (IsRejected(_assessment.Evidence))
        {
            verdict = Verdict.Bad;
            score *= KeptAfterTest;
        }
        else if (failures.Count > 0)
        {
            verdict = verdict == Verdict.Bad ? verdict : Verdict.Suspect;
            score = Math.Min(score, DoubtfulScore);
        }

        verdict = misplaced.Count > 0 ? Verdict.Bad : verdict;
        var flagging = _assessment.PossibleFaults.Where(fault => (float)fault.Probability >= cuts.Three).ToList();
        var findings = verdict == Verdict.Good ? [] : Findings(levels.Flags, flagging, failures, misplaced);
        var restsOnPosition = flagging.Exists(one => one.RestsOnPosition) || failures.Exists(one => one.Finding.RestsOnPosition);
        var correction = CorrectionFor(levels.Flags.Psal, cuts);
        var decision = new Decision(modelId, verdict, score, FindingText.Reason(findings), levels)
        {
            Findings = findings,
            FlagsWithoutPosition = restsOnPosition ? FlagsWithoutPosition(cuts) : null,
            PsalCorrection = Round(correction?.Size),
            PsalCorrectionError = Round(correction?.Error),
        };
        return _column.Profile.IsFloat ? decision : decision.WithReason(NotAFloat);
    }

    private double ProbabilityOfTest(Flag flag) => 1 - (flag == Flag.Bad ? KeptAfterTest * _score : DoubtfulScore);

    /// <summary>The flags that some tests and the rule for the surface set, whatever the model finds; null if there are none.</summary>
    private LevelFlags? BindingFlags(long tests)
    {
        var surface = _assessment.Evidence.Description.Surface;
        if (_tests.Binding.Failed == 0 && surface is null)
        {
            return null;
        }

        var flags = _tests.Binding.FlagsOf(tests);
        foreach (var level in surface?.Levels ?? [])
        {
            flags.Psal[level] = Flag.Bad;
            if (surface is { IsInversion: true })
            {
                flags.Temp[level] = Flag.Bad;
            }
        }

        return flags;
    }

    private LevelFlags FlagsWithoutPosition(FlagCuts cuts)
    {
        var risks = new ValueRisks(_column, _assessment.PossibleFaults.Where(fault => !fault.RestsOnPosition));
        return risks.Decide(cuts, BindingFlags(~RealTimeTests.RestingOnPosition), ProbabilityOfTest).Flags;
    }

    /// <summary>A dead sensor gets none, and one that is not flagged needs none that would count as a fault.</summary>
    private Correction? CorrectionFor(Flag[] psalFlags, FlagCuts cuts)
    {
        if (_assessment.Correction is not { } correction)
        {
            return null;
        }

        if (IsMostlyRejected(psalFlags))
        {
            return null;
        }

        if ((float)_assessment.SensorProbability < cuts.Three)
        {
            return correction.LimitedTo(FaultLabel.OffsetFrom);
        }

        return Math.Abs(correction.Size) > MostCorrection ? null : correction;
    }

    /// <summary>Of the salinities that the model judged, so that garbled rows do not count against the sensor.</summary>
    private bool IsMostlyRejected(Flag[] psalFlags)
    {
        var balance = 0;
        for (var index = 0; index < _column.Count; index++)
        {
            if (!float.IsNaN(_column.Psal[index]))
            {
                balance += psalFlags[_column.Levels[index]] == Flag.Bad ? 1 : -1;
            }
        }

        return balance > 0;
    }

    /// <summary>One for each kind of fault that has set a flag, with causes before their symptoms.</summary>
    private List<Finding> Findings(LevelFlags flags, List<PossibleFault> flagging, List<TestFinding> failures, List<TestFinding> misplaced)
    {
        // Of the many levels that a fault may touch, the likeliest few say enough.
        var ofModel = flagging
            .Where(fault => fault.First <= fault.Last)
            .OrderByDescending(fault => fault.Probability)
            .GroupBy(fault => fault.First == fault.Last)
            .SelectMany(alike => alike.Take(MostFindings))
            .Select(fault => fault.Explain(_column, flags));
        var surface = _assessment.Evidence.Description.Surface;
        Finding[] ofSurface = surface is null ? [] : [ShapeFindings.OfSurface(surface, _column.Profile)];
        var ofValues = failures.Select(failure => failure.Finding)
            .Concat(ofSurface)
            .Concat(ofModel)
            .DistinctBy(finding => finding.Fault)
            .OrderBy(finding => Array.IndexOf(CausesFirst, finding.Fault));
        return [.. ofValues.Take(MostFindings), .. misplaced.Select(failure => failure.Finding)];
    }
}
