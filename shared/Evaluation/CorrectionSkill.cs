using ArgoQc.Models.Labelling;

namespace ArgoQc.Evaluation;

/// <summary>A model's salinity corrections against the reviewers'. A figure with nothing to count is null.</summary>
/// <param name="Count">The profiles that the label counts and for which both corrections are known.</param>
/// <param name="WithinTwoErrors">The share of those that miss by no more than twice their stated error.</param>
/// <param name="Corrected">Those whose reviewer's correction lies between 0.02 and 0.5 in size.</param>
/// <param name="MeanMiss">Over the corrected ones.</param>
/// <param name="Uncorrected">Those whose reviewer's correction is below 0.005 in size.</param>
/// <param name="Needless">The share of the uncorrected ones that the model corrects by more than 0.01.</param>
public sealed record CorrectionSkill(
    int Count,
    double? WithinTwoErrors,
    int Corrected,
    double? MeanMiss,
    double? CorrectedWithinTwoErrors,
    int Uncorrected,
    double? Needless)
{
    private const double LargestCorrected = 0.5;
    private const double UncorrectedBelow = 0.005;
    private const double NeedlessAbove = 0.01;

    /// <summary>Null if there is no correction to compare.</summary>
    public static CorrectionSkill? Of(IEnumerable<JudgedProfile> profiles) => Of(
        profiles.Where(judged => judged.IsCounted)
            .Select(judged => (judged.Report.PsalCorrection, judged.Decision.PsalCorrection, judged.Decision.PsalCorrectionError)));

    internal static bool IsCorrected(double? reviewed) => Math.Abs(reviewed ?? 0) is > FaultLabel.OffsetFrom and <= LargestCorrected;

    internal static CorrectionSkill? Of(IEnumerable<(float? Reviewed, double? Given, double? Error)> corrections)
    {
        List<Pair> pairs = [];
        foreach (var correction in corrections)
        {
            if (correction is ({ } reviewed, { } given, { } error))
            {
                pairs.Add(new Pair(reviewed, given, error));
            }
        }

        if (pairs.Count == 0)
        {
            return null;
        }

        var corrected = pairs.FindAll(pair => IsCorrected(pair.Reviewed));
        var uncorrected = pairs.FindAll(pair => Math.Abs(pair.Reviewed) < UncorrectedBelow);
        return new CorrectionSkill(
            Count: pairs.Count,
            WithinTwoErrors: Share(pairs, pair => pair.IsWithinTwoErrors),
            Corrected: corrected.Count,
            MeanMiss: corrected.Average(pair => (double?)pair.Miss),
            CorrectedWithinTwoErrors: Share(corrected, pair => pair.IsWithinTwoErrors),
            Uncorrected: uncorrected.Count,
            Needless: Share(uncorrected, pair => Math.Abs(pair.Given) > NeedlessAbove));
    }

    private static double? Share(List<Pair> pairs, Func<Pair, bool> holds) =>
        pairs.Count == 0 ? null : (double)pairs.Count(holds) / pairs.Count;

    private sealed record Pair(double Reviewed, double Given, double Error)
    {
        public double Miss => Math.Abs(Given - Reviewed);

        public bool IsWithinTwoErrors => Miss <= 2 * Error;
    }
}
