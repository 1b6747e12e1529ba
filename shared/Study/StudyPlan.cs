using ArgoQc.Models.Training;

namespace ArgoQc.Study;

/// <summary>The points at which each curve is measured.</summary>
public sealed record StudyPlan(int Seed = 0, bool Quick = false)
{
    public const double PaperShare = 0.4;
    public const double SmallShare = 0.025;
    public const int QuickProfiles = 10_000;

    /// <summary>The shares of the profiles to train on, rising.</summary>
    public double[] Shares => Quick ? [SmallShare, 0.1, 0.2, PaperShare] : [SmallShare, 0.05, 0.1, 0.2, 0.3, PaperShare, 0.6, 0.8];

    /// <summary>The LASSO's penalties, falling. At 1e-9 one fit takes hundreds of passes, so the curve stops well short of that.</summary>
    public double[] Alphas => Quick
        ? [1e-2, 1e-3, 1e-4, TrainingRecipe.PaperAlpha, 1e-6]
        : [1e-2, 1e-3, 3e-4, 1e-4, 3e-5, TrainingRecipe.PaperAlpha, 3e-6, 1e-6, 3e-7, 1e-7];

    /// <summary>The signature's orders, rising.</summary>
    public int[] Orders => Quick ? [2, 4, TrainingRecipe.PaperOrder] : [1, 2, 3, 4, 5, TrainingRecipe.PaperOrder];
}
