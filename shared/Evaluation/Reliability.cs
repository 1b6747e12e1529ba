namespace ArgoQc.Evaluation;

/// <summary>The cases whose score lies in one tenth of the range. For a calibrated score the last two figures agree.</summary>
public sealed record ReliabilityBin(double From, double To, int Count, double MeanScore, double ShareSound);

/// <summary>How well scores serve as probabilities of being sound. Empty bins are left out.</summary>
/// <param name="Profiles">Of the eligible ascending profiles that the label counts.</param>
/// <param name="PsalLevels">Of <see cref="JudgedLevel.AllSalinities"/>.</param>
public sealed record Reliability(IReadOnlyList<ReliabilityBin> Profiles, IReadOnlyList<ReliabilityBin> PsalLevels)
{
    private const int BinCount = 10;

    public static Reliability Of(IReadOnlyList<JudgedProfile> profiles)
    {
        var scored = profiles.Where(judged => judged is { IsHeadline: true, IsCounted: true, Decision.Score: not null });
        return new Reliability(
            Bins(scored.Select(judged => (judged.Decision.Score.GetValueOrDefault(), judged.IsBad))),
            Bins(JudgedLevel.AllSalinities(profiles).Select(level => ((double)level.Score, level.IsBad))));
    }

    /// <summary>The paper's score can be negative, and then falls in the first bin.</summary>
    public static List<ReliabilityBin> Bins(IEnumerable<(double Score, bool IsBad)> cases)
    {
        var totals = new (int Count, int Sound, double Score)[BinCount];
        foreach (var (score, isBad) in cases.Where(one => !double.IsNaN(one.Score)))
        {
            ref var total = ref totals[Math.Clamp((int)(score * BinCount), 0, BinCount - 1)];
            total.Count++;
            total.Sound += isBad ? 0 : 1;
            total.Score += score;
        }

        return
        [
            .. totals.Index().Where(bin => bin.Item.Count > 0).Select(bin => new ReliabilityBin(
                From: (double)bin.Index / BinCount,
                To: (bin.Index + 1.0) / BinCount,
                Count: bin.Item.Count,
                MeanScore: bin.Item.Score / bin.Item.Count,
                ShareSound: (double)bin.Item.Sound / bin.Item.Count)),
        ];
    }
}
