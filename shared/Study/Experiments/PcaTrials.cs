using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Algebra;
using ArgoQc.Learning.Decomposition;
using ArgoQc.Models.Training;

namespace ArgoQc.Study.Experiments;

/// <summary>The paper's baseline: a profile is as bad as it is far from the principal components of the normal ones.</summary>
internal sealed class PcaTrials(Workbench bench)
{
    private const int Pressures = 200;
    private const float Spacing = 10;
    private const int Length = 2 * Pressures;

    private readonly Dictionary<Split, PrincipalComponents> _fits = [];
    private double[][]? _vectors;

    /// <summary>T/20 and then S/2 at 5, 15, …, 1995 dbar, each from the nearest level that has the value.</summary>
    public static double[] Vector(Profile profile) =>
        [.. Nearest(profile.Pres, profile.Temp, PathScales.Temp), .. Nearest(profile.Pres, profile.Psal, PathScales.Psal)];

    public MethodScores With(int components) => new(
        Random: Scores(components, "random", bench.Sample.Random),
        ByFloat: bench.Pool((number, fold) => Scores(components, $"fold-{number}", fold)));

    private static double[] Nearest(float[] pres, float[] values, double scale)
    {
        var levels = pres.Zip(values, (at, value) => (Pres: at, Value: value))
            .Where(level => float.IsFinite(level.Pres) && float.IsFinite(level.Value)).OrderBy(level => level.Pres).ToArray();
        var gridded = new double[Pressures];
        var next = 0;
        for (var i = 0; i < Pressures && levels.Length > 0; i++)
        {
            var wanted = (i + 0.5f) * Spacing;
            while (next < levels.Length - 1 && levels[next].Pres < wanted)
            {
                next++;
            }

            var isAboveNearer = next > 0 && wanted - levels[next - 1].Pres <= levels[next].Pres - wanted;
            gridded[i] = levels[isAboveNearer ? next - 1 : next].Value / scale;
        }

        return gridded;
    }

    private double[] Scores(int components, string step, Split split) => bench.Steps.Get($"pca-{components}-{step}", () =>
    {
        bench.Progress?.Report($"PCA with {components} components, {step}");
        _vectors ??= Cores.Map(bench.Sample.Rows, report => Vector(report.Profile), bench.Cancellation);
        var rows = _vectors;
        if (!_fits.TryGetValue(split, out var fit))
        {
            var normal = split.Training.Where(row => !bench.Sample.IsBad[row]).Select(row => rows[row]);
            fit = PrincipalComponents.Of([.. normal], bench.Cancellation);
            _fits[split] = fit;
        }

        return new Trial(Cores.Map(rows, row => -fit.SquaredResidual(row, components) / (2 * Length), bench.Cancellation));
    }).Scores;
}
