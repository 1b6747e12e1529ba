using System.Numerics.Tensors;
using ArgoQc.Learning.Lasso;
using ArgoQc.Models;
using ArgoQc.Models.Paper;
using ArgoQc.Models.Training;
using ArgoQc.Signatures;

namespace ArgoQc.Study.Experiments;

/// <summary>
/// LASSO fits on the signature, with or without lead-lag. The terms are computed once, and only if some fit is not yet saved.
/// A fit starts from the saved weights of another and from nothing else, so a resumed study gives the same bits.
/// </summary>
internal sealed class SignatureTrials(Workbench bench, bool leadLag) : IDisposable
{
    private const int Order = TrainingRecipe.PaperOrder;

    // Keeps a wild profile's terms within single precision.
    private const double Largest = 1e30;

    // A fit takes about 15. One that crawls must not hold up the study; the report says if any stopped short.
    private const int MaxPasses = 100;

    private readonly string _name = leadLag ? "lead-lag" : "no-lead-lag";
    private readonly double[] _targets = Array.ConvertAll(bench.Sample.IsBad, isBad => isBad ? 0.0 : 1.0);
    private FeatureMatrix? _matrix;

    /// <summary>The paper's split at each penalty in turn.</summary>
    public Dictionary<double, Trial> ByAlpha() => Chain(
        bench.Plan.Alphas, (alpha, last) => Fit($"alpha-{alpha:0e0}", bench.Sample.Random, last, alpha));

    /// <param name="paper">The fit at the paper's share.</param>
    public Dictionary<double, Trial> ByShare(Trial paper) => Chain(
        bench.Plan.Shares.Where(share => bench.Sample.AtRandom(share) is not null),
        (share, last) => share != StudyPlan.PaperShare && bench.Sample.AtRandom(share) is { } split
            ? Fit($"share-{share}", split, last) : paper);

    /// <param name="paper">The fit at the paper's order, if it is known.</param>
    public Dictionary<int, Trial> ByOrder(Trial? paper = null) => Chain(
        bench.Plan.Orders,
        (order, last) => order == Order && paper is not null ? paper : Fit($"order-{order}", bench.Sample.Random, last, order: order));

    /// <param name="start">It may have seen the held-out floats: a start changes the time taken, not the optimum.</param>
    public double[]? ByFloat(Trial start) => bench.Pool((number, fold) => Fit($"fold-{number}", fold, start).Scores);

    public void Dispose() => _matrix?.Dispose();

    private static Dictionary<T, Trial> Chain<T>(IEnumerable<T> points, Func<T, Trial?, Trial> fit)
        where T : notnull
    {
        var trials = new Dictionary<T, Trial>();
        Trial? last = null;
        foreach (var point in points)
        {
            last = fit(point, last);
            trials.Add(point, last);
        }

        return trials;
    }

    private Trial Fit(string step, Split split, Trial? start, double alpha = TrainingRecipe.PaperAlpha, int order = Order) =>
        bench.Steps.Get($"{_name}-{step}", () =>
        {
            _matrix ??= leadLag ? new TermMatrix(bench.Sample.Rows, Order, bench.Progress, bench.Cancellation).Matrix : PlainTerms();
            var columns = leadLag ? DistinctWords.UpTo(order).Length : new SignatureShape(ProfilePath.Channels, order).Length - 1;
            var problem = new LassoProblem(_matrix, _targets, split.Training, columns, bench.Cancellation);
            var options = new LassoOptions
            {
                MaximumPasses = MaxPasses,
                OnPass = fit => bench.Progress?.Report($"{_name}, {step}: pass {fit.Passes}, {fit.Nonzero:N0} weights"),
            };
            var fit = new WorkingSetSolver(problem, start?.Fit?.Model).Solve(alpha, options, bench.Cancellation);
            return new Trial(Array.ConvertAll(fit.Model.Predict(_matrix), PaperModel.Score), fit);
        });

    private FeatureMatrix PlainTerms()
    {
        var rows = bench.Sample.Rows;
        var shape = new SignatureShape(ProfilePath.Channels, Order);
        using var kernels = new ThreadLocal<GeneralKernel>();
        void WriteRow(int row, Span<float> features)
        {
            var terms = new double[shape.Length];
            kernels.Value ??= new GeneralKernel(shape);
            kernels.Value.Compute(ProfilePath.Of(rows[row].Profile).Points, terms);
            TensorPrimitives.Clamp(terms, -Largest, Largest, terms);
            TensorPrimitives.ConvertTruncating<double, float>(terms.AsSpan(1), features);
        }

        return FeatureMatrix.Compute(
            rows.Length,
            shape.Length - 1,
            WriteRow,
            onRows: done => bench.Progress?.Report($"signatures without lead-lag: {done:N0} of {rows.Length:N0} profiles"),
            cancellation: bench.Cancellation);
    }
}
