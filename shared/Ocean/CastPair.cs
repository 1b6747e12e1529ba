namespace ArgoQc.Ocean;

/// <summary>The distance between the signatures of two casts, and the transport between them.</summary>
/// <param name="Transport">In kg/s; null if it was refused, for the <paramref name="Reason"/> given.</param>
public sealed record CastPair(
    double ReferencePressure, int Order, double Distance, double LeadLagDistance, double? Transport = null, string Reason = "")
{
    // In kg/m³.
    private const double TypicalDensity = 1025;

    // In dbar. Deeper than this a first level may well lie below the mixed layer.
    private const double DeepStart = 30;

    public double? Sverdrups => Transport / TypicalDensity / 1e6;

    /// <param name="warn">Hears of a cast that makes the transport doubtful.</param>
    public static CastPair Of(CompleteLevels first, CompleteLevels second, double referencePressure, int order, Action<string> warn)
    {
        var distance = first.DistanceTo(second, order, leadLag: false);
        var pair = new CastPair(referencePressure, order, distance, first.DistanceTo(second, order, leadLag: true));
        try
        {
            var transport = new ThermalWind(referencePressure).Transport(first, second);
            foreach (var cast in new[] { first, second }.Where(cast => cast.Levels[0].Pres > DeepStart))
            {
                warn($"{cast.Profile.Key} starts at {cast.Levels[0].Pres:0.#} dbar; that level stands for all water above");
            }

            return pair with { Transport = transport };
        }
        catch (DiagnosisException error)
        {
            return pair with { Reason = error.Message };
        }
    }
}
