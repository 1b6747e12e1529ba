using System.Numerics.Tensors;
using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Lasso;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Models.Paper;

/// <summary>The distinct lead-lag terms of labelled profiles, computed once for any number of fits on their rows.</summary>
public sealed class TermMatrix : IDisposable
{
    // Keeps a wild profile's terms within single precision.
    private const double Largest = 1e30;

    private readonly double[] _targets;

    /// <summary>Of the paper's path, with the paper's label.</summary>
    /// <param name="reports">Eligible and labelled; each becomes a row.</param>
    public TermMatrix(IReadOnlyList<ProfileReport> reports, int order, IProgress<string>? progress, CancellationToken cancellation)
        : this(
            [.. reports.Select(report => Labels.IsBad(report) == true)],
            order,
            (row, words, terms) => words.Terms(ProfilePath.Of(reports[row].Profile).Points, terms),
            progress,
            cancellation)
    {
    }

    internal TermMatrix(bool[] isBad, int order, TermWriter writeTerms, IProgress<string>? progress, CancellationToken cancellation)
    {
        Words = DistinctWords.UpTo(order);
        IsBad = isBad;
        _targets = [.. isBad.Select(bad => bad ? 0.0 : 1.0)];
        var selection = new WordSelection(Words);
        using var buffers = new ThreadLocal<double[]>();
        void WriteRow(int row, Span<float> features)
        {
            buffers.Value ??= new double[Words.Length];
            var terms = buffers.Value;
            writeTerms(row, selection, terms);
            TensorPrimitives.Clamp(terms, -Largest, Largest, terms);
            TensorPrimitives.ConvertTruncating<double, float>(terms, features);
        }

        Matrix = FeatureMatrix.Compute(
            isBad.Length,
            Words.Length,
            WriteRow,
            onRows: done => progress?.Report($"signatures: {done:N0} of {isBad.Length:N0} profiles"),
            cancellation: cancellation);
    }

    internal delegate void TermWriter(int row, WordSelection words, Span<double> terms);

    /// <summary>Each column's place in the signature.</summary>
    public int[] Words { get; }

    public bool[] IsBad { get; }

    public FeatureMatrix Matrix { get; }

    /// <summary>The LASSO on some rows; <paramref name="order"/> leaves out the longer words.</summary>
    public LassoProblem Problem(IEnumerable<int>? rows, int? order = null, CancellationToken cancellation = default) =>
        new(Matrix, _targets, rows, order is { } highest ? DistinctWords.UpTo(highest).Length : null, cancellation);

    /// <param name="start">An earlier fit to start from. It changes the time taken, not the optimum.</param>
    public LassoFit Fit(IEnumerable<int>? rows, double alpha, LassoFit? start, IProgress<string>? progress, CancellationToken cancellation)
    {
        var problem = Problem(rows, cancellation: cancellation);
        var options = new LassoOptions
        {
            OnPass = fit => progress?.Report(
                $"LASSO on {problem.Rows:N0} profiles, pass {fit.Passes}: objective {fit.Objective:F6}, "
                + $"duality gap {fit.DualityGap:0.0e0}, {fit.Nonzero:N0} weights"),
        };
        return new WorkingSetSolver(problem, start?.Model).Solve(alpha, options, cancellation);
    }

    /// <summary>The same weights, by their words' places in the signature.</summary>
    public LinearModel OnWords(LinearModel model) => model with { Columns = Array.ConvertAll(model.Columns, column => Words[column]) };

    /// <summary>The paper's score of every row.</summary>
    public double[] Scores(LassoFit fit) => Array.ConvertAll(fit.Model.Predict(Matrix), PaperModel.Score);

    public void Dispose() => Matrix.Dispose();
}
