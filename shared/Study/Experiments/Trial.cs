using ArgoQc.Learning.Lasso;

namespace ArgoQc.Study.Experiments;

/// <summary>What one fit makes of every row of the sample, whether it learned from that row or not.</summary>
/// <param name="Scores">Higher is more normal.</param>
/// <param name="Fit">Null unless the method is a LASSO.</param>
public sealed record Trial(double[] Scores, LassoFit? Fit = null);
