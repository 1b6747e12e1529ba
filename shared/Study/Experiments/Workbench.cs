using ArgoQc.Models.Training;

namespace ArgoQc.Study.Experiments;

/// <summary>What every experiment works with.</summary>
public sealed record Workbench(
    Sample Sample, StudyPlan Plan, SavedSteps Steps, IProgress<string>? Progress, CancellationToken Cancellation)
{
    /// <summary>Each row's score from the fit that never saw its float; null if the sample has no folds.</summary>
    /// <param name="scoresOf">Takes a fold's number from 1 and its split, and gives a score for every row.</param>
    public double[]? Pool(Func<int, Split, double[]> scoresOf)
    {
        var pooled = new double[Sample.Rows.Length];
        foreach (var (index, fold) in Sample.ByFloat.Index())
        {
            var scores = scoresOf(index + 1, fold);
            foreach (var row in fold.Validation)
            {
                pooled[row] = scores[row];
            }
        }

        return Sample.ByFloat.Count > 0 ? pooled : null;
    }
}

/// <summary>One method's score for every row, under each way of splitting them.</summary>
public sealed record MethodScores(double[] Random, double[]? ByFloat);
