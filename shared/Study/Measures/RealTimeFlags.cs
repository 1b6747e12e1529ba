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
    public const string Pres = "PRES";
    public const string Temp = "TEMP";
    public const string Psal = "PSAL";
    public const string Any = "any";

    private static readonly (string Name, Func<RealTimeResult, bool> IsFlagged)[] Parameters =
    [
        (Pres, result => RealTimeResult.FlagsAny(result.Flags.Pres)),
        (Temp, result => RealTimeResult.FlagsAny(result.Flags.Temp)),
        (Psal, result => RealTimeResult.FlagsAny(result.Flags.Psal)),
        (Any, result => result.FlagsAnyValue),
    ];

    // The names of the parameters that are flagged in each profile.
    private readonly Dictionary<ProfileKey, string[]> _flagged =
        Cores.Map(sample.Floats, OfFloat, cancellation).SelectMany(profiles => profiles).ToDictionary();

    public RealTimePoint[] Points(Side side, RocCurve paperModel) =>
        Array.ConvertAll(Parameters, parameter => Point(parameter.Name, side, paperModel));

    private static (ProfileKey, string[])[] OfFloat(IReadOnlyList<ProfileReport> reports)
    {
        var results = RealTimeQc.Run([.. reports.Select(report => report.Profile)]);
        return [.. reports.Zip(results, (report, result) => (report.Key, Flagged(result)))];
    }

    private static string[] Flagged(RealTimeResult result) =>
        [.. Parameters.Where(parameter => parameter.IsFlagged(result)).Select(parameter => parameter.Name)];

    private RealTimePoint Point(string parameter, Side side, RocCurve paperModel)
    {
        var counts = side.Confusion(row => _flagged[sample.Rows[row].Key].Contains(parameter));
        var rate = counts.FalsePositiveRate;
        return new RealTimePoint(parameter, rate, counts.TruePositiveRate, paperModel.At(rate).TruePositiveRate);
    }
}
