using ArgoQc.Models.Steps;
using ArgoQc.RealTime;
using PolyType;

namespace ArgoQc.FirstFormat.Features;

/// <summary>All that is known of a profile before anything is learned.</summary>
internal sealed record Evidence(FilledProfile Filled, CycleSummary Summary, RealTimeResult Tests, History History)
{
    public const int MinimumLevels = 3;

    public bool IsEnough => Filled.Count >= MinimumLevels;

    public LevelFeatures LevelFeatures() => new(Filled, Tests, History);
}

/// <summary>What a model of format 1 keeps of a float. Its features read every earlier cycle, so it grows with the float's age.</summary>
[GenerateShape]
internal sealed partial record FloatEvidence(RealTimeHistory Tests, CycleSummary[] Cycles) : IHistory
{
    public static FloatEvidence Empty { get; } = new(RealTimeHistory.Empty, []);

    public Evidence On(FilledProfile filled, ProfileTests tests)
    {
        // A secondary profile samples in its own way, so it would always differ from the primary ones before it.
        var history = new History(filled.Key.IsPrimary ? Cycles : []);
        return new Evidence(filled, new CycleSummary(filled), RealTimeQc.Judge(tests, Tests), history);
    }

    public FloatEvidence Add(CycleSummary summary, ProfileTests tests) =>
        summary.Key.IsPrimary ? new FloatEvidence(Tests.Add(tests.Summary), [.. Cycles, summary]) : this;

    public byte[] Pack() => Packing.Pack(this);
}
