using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Algebra;
using ArgoQc.Learning.Measures;
using ArgoQc.RealTime;

namespace ArgoQc.Study.Measures;

/// <summary>The real-time tests as a point on a ROC plot, beside what the paper's model catches at the same false-alarm rate.</summary>
/// <param name="Parameter">PRES, TEMP, PSAL or any.</param>
public sealed record RealTimePoint(string Parameter, double Fpr, double Tpr, double PaperModelTpr);

/// <summary>Which parameters the real-time tests flag 3 or 4. They run afresh, as reviewers rewrite the raw flags.</summary>
public sealed class RealTimeFlags(Sample sample, CancellationToken cancellation)
{
    public const string Pres = "PRES", Temp = "TEMP", Psal = "PSAL", Any = "any";
    private static readonly string[] Parameters = [Pres, Temp, Psal, Any];

    private readonly Dictionary<ProfileKey, bool[]> _flagged = Cores.Map(sample.Floats, OfFloat, cancellation)
        .SelectMany(profiles => profiles).ToDictionary();

    public RealTimePoint[] Points(Side side, RocCurve paperModel) =>
    [
        .. Parameters.Select((parameter, i) =>
        {
            var counts = side.Confusion(row => _flagged[sample.Rows[row].Key][i]);
            var rate = counts.FalsePositiveRate;
            return new RealTimePoint(parameter, rate, counts.TruePositiveRate, paperModel.At(rate).TruePositiveRate);
        }),
    ];

    private static (ProfileKey, bool[])[] OfFloat(IReadOnlyList<ProfileReport> reports) =>
        [.. reports.Zip(RealTimeQc.Run([.. reports.Select(report => report.Profile)]), (report, tests) => (report.Key, Flagged(tests)))];

    private static bool[] Flagged(RealTimeResult tests) =>
        [.. new[] { tests.Flags.Pres, tests.Flags.Temp, tests.Flags.Psal }.Select(RealTimeResult.FlagsAny), tests.FlagsAnyValue];
}
