using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Rtqc;
using ArgoQc.RealTime;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>All that the model makes of one profile, and the decision that thresholds make of that.</summary>
public sealed class Assessment
{
    /// <summary>The share of its score that a profile keeps when a binding test gives it flag 4.</summary>
    public const double KeptAfterTest = 0.01;

    private const string NotAFloat = "not a float: tests and physical evidence only";
    private const int MostReasons = 3;
    private const int CorrectionDigits = 4;

    private static readonly FaultKind[] CausesFirst =
    [
        FaultKind.TooFewLevels, FaultKind.Frozen, FaultKind.Stuck, FaultKind.PressureSensor, FaultKind.TemperatureSensor,
        FaultKind.SalinitySensor, FaultKind.Noise, FaultKind.SalinityOffset, FaultKind.Range, FaultKind.Layer, FaultKind.PressureOrder,
        FaultKind.Spike, FaultKind.Rollover, FaultKind.Hook, FaultKind.Inversion, FaultKind.Unusual, FaultKind.Convention,
    ];

    private readonly Evidence _evidence;
    private readonly List<Suspicion> _suspicions = [];
    private readonly double _probability;
    private readonly (double Size, double Error)? _correction;

    public Assessment(FaultParts parts, Evidence evidence, bool flagsConventions)
    {
        _evidence = evidence;
        var shape = evidence.Description.Shape;
        if (!shape.HasEnoughLevels)
        {
            var tooFew = LevelSuspicions.OfTooFewLevels(shape, parts.TooFewLevels);
            _suspicions.Add(tooFew);
            _probability = tooFew.Probability;
            _correction = shape.HasPsal && shape.Column.Profile.IsFloat ? (0, parts.Observer.Constants.CorrectableOffset) : null;
            return;
        }

        var risk = new Risk(parts, Measurements.Of(evidence));
        var sensor = new SensorSuspicions(evidence, risk, parts);
        _suspicions.AddRange(sensor.All());
        var physical = new PhysicalSuspicions(evidence, risk, parts.Observer.Constants);
        _suspicions.AddRange(LevelSuspicions.Learned(evidence.Description, risk).Select(physical.Discount));
        _suspicions.AddRange(physical.All);
        _probability = risk.Fault;
        _correction = sensor.Correction();
        if (flagsConventions)
        {
            foreach (var convention in LevelSuspicions.OfConventions(evidence.Description))
            {
                _suspicions.Add(convention);
                _probability = 1 - ((1 - _probability) * (1 - convention.Probability));
            }
        }
    }

    public Decision Decide(string modelId, Thresholds thresholds)
    {
        var column = _evidence.Description.Shape.Column;
        var tests = _evidence.Tests;
        if (column.Count == 0)
        {
            return WithTests(Decision.Unscored(modelId, "it has no values"));
        }

        var risks = new ValueRisks(column);
        _suspicions.ForEach(risks.Add);
        var score = 1 - _probability;
        var own = thresholds.Judge(score);
        var binding = (tests.Failed & RealTimeTests.Binding) == 0 ? null : tests.FlagsOf(RealTimeTests.Binding);

        // A test's flag 3 is worth a score halfway between the two thresholds.
        var doubtful = (thresholds.Bad + thresholds.Suspect) / 2;
        var flaggedFrom = risks.FlaggedFrom(own, thresholds);
        var levels = risks.Decide(own, thresholds, binding, flag => 1 - (flag == Flag.Bad ? KeptAfterTest * score : doubtful));

        var failures = TestFindings.AllOf(tests, RealTimeTests.Binding);
        var misplaced = TestFindings.AllOf(tests, RealTimeTests.OfStation);
        var verdict = failures.Concat(misplaced).Select(failure => failure.Verdict).Append(own).Max();
        if (failures is [var gravest, ..])
        {
            score = gravest.Verdict == Verdict.Bad ? KeptAfterTest * score : Math.Min(score, doubtful);
        }

        var findings = verdict == Verdict.Good ? [] : Findings(failures, misplaced, flaggedFrom);
        var reasons = findings.ConvertAll(finding => finding.Reason);
        if (!column.Profile.IsFloat)
        {
            reasons.Add(NotAFloat);
        }

        return WithTests(new Decision(modelId, verdict, score, string.Join("; ", reasons), levels)
        {
            Fault = findings is [var first, ..] ? first.Fault : null,
            PsalCorrection = Round(_correction?.Size),
            PsalCorrectionError = Round(_correction?.Error),
        });
    }

    private static double? Round(double? value) => value is { } known ? Math.Round(known, CorrectionDigits) + 0.0 : null;

    private Decision WithTests(Decision decision) => decision with
    {
        TestsRun = _evidence.Tests.Run,
        TestsFailed = _evidence.Tests.Failed,
        TestsOverruled = TestFindings.Overruled(_evidence.Tests, decision.Levels?.Flags),
        PositionFlag = _evidence.Tests.PositionFlag,
        TimeFlag = _evidence.Tests.TimeFlag,
    };

    /// <summary>One for each kind of fault that has set a flag, with causes before their symptoms.</summary>
    private List<Finding> Findings(List<TestFinding> failures, List<TestFinding> misplaced, float flaggedFrom)
    {
        static Finding OfTest(TestFinding failure) => new(failure.Fault, failure.Reason);

        // Of the many levels that a fault may touch, the likeliest few say enough.
        var ofModel = _suspicions
            .Where(suspicion => (float)suspicion.Probability >= flaggedFrom)
            .OrderByDescending(suspicion => suspicion.Probability)
            .GroupBy(suspicion => suspicion.First == suspicion.Last)
            .SelectMany(alike => alike.Take(MostReasons))
            .Select(suspicion => suspicion.Explain());
        var ofValues = failures.Select(OfTest)
            .Concat(ofModel)
            .DistinctBy(finding => finding.Fault)
            .OrderBy(finding => Array.IndexOf(CausesFirst, finding.Fault));
        return [.. ofValues.Take(MostReasons), .. misplaced.Select(OfTest)];
    }
}
