using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Models.Files;
using ArgoQc.Models.Steps;
using ArgoQc.Models.Training;
using ArgoQc.RealTime;
using PolyType;

namespace ArgoQc.Models.Rtqc;

/// <summary>Argo's real-time tests alone. It learns nothing, so its file has a card and no body, and its scores only rank flags.</summary>
public sealed partial class RealTimeModel(ModelContent content) : QcModel(content)
{
    public const string Name = "rtqc";

    private const float GoodScore = 1;
    private const float SuspectScore = 0.5f;
    private const float BadScore = 0;

    public override bool LooksBack => true;

    public static RealTimeModel Create()
    {
        var card = new ModelCard
        {
            Recipe = new TrainingRecipe(Name),
            TrainedOn = new TrainingData(Profiles: 0, BadProfiles: 0, Floats: []),
            Thresholds = new Thresholds(Bad: SuspectScore, Suspect: GoodScore),
        };
        return new RealTimeModel(ModelContent.Of(ModelContent.SecondFormat, card, _ => { }));
    }

    public override IDescription Describe(Profile profile) => new TestsDescription(RealTimeQc.Describe(new WaterColumn(profile)));

    public override Judgement Judge(Profile profile, IDescription description, IHistory? beforeCycle, IHistory? latest)
    {
        var tests = ((TestsDescription)description).Tests;
        var result = RealTimeQc.Judge(tests, TestsHistory.Of(beforeCycle));
        return new Judgement(Decide(profile, result), new TestsHistory(TestsHistory.Of(latest).Add(tests.Summary)));
    }

    public override IDescription UnpackDescription(Profile profile, byte[] packed) =>
        new TestsDescription(Packing.Unpack<PackedTests>(packed).For(profile));

    public override IHistory UnpackHistory(byte[] packed) => Packing.Unpack<TestsHistory>(packed);

    private static float Score(Flag flag) => flag switch
    {
        Flag.Missing => float.NaN,
        Flag.Bad => BadScore,
        Flag.ProbablyBad => SuspectScore,
        _ => GoodScore,
    };

    private Decision Decide(Profile profile, RealTimeResult result) => Judge(profile, result) with
    {
        TestsRun = result.Run,
        TestsFailed = result.Failed,
        PositionFlag = result.PositionFlag,
        TimeFlag = result.TimeFlag,
    };

    private Decision Judge(Profile profile, RealTimeResult result)
    {
        var flags = result.Flags;
        var levels = new LevelDecisions(flags, Array.ConvertAll(flags.Temp, Score), Array.ConvertAll(flags.Psal, Score));
        var findings = TestFindings.AllOf(result, RealTimeTests.All);
        if (findings is [var gravest, ..])
        {
            var score = gravest.Verdict == Verdict.Bad ? BadScore : SuspectScore;
            var all = findings.ConvertAll(failure => failure.Finding);
            var restsOnPosition = all.Exists(finding => finding.RestsOnPosition);
            return new Decision(Id, gravest.Verdict, score, FindingText.Reason(all), levels)
            {
                Findings = all,
                FlagsWithoutPosition = restsOnPosition ? result.FlagsOf(~RealTimeTests.RestingOnPosition) : null,
            };
        }

        var hasValues = !profile.Pres.Concat(profile.Temp).Concat(profile.Psal).All(float.IsNaN);
        return hasValues ? new Decision(Id, Verdict.Good, GoodScore, "", levels) : Decision.Unscored(Id, "it has no values");
    }

    private sealed record TestsDescription(ProfileTests Tests) : IDescription
    {
        public byte[] Pack() => Packing.Pack(PackedTests.Of(Tests));
    }

    [GenerateShape]
    internal sealed partial record TestsHistory(RealTimeHistory Tests) : IHistory
    {
        public static RealTimeHistory Of(IHistory? history) => ((TestsHistory?)history)?.Tests ?? RealTimeHistory.Empty;

        public byte[] Pack() => Packing.Pack(this);
    }
}
