namespace ArgoQc.Models.Training;

/// <summary>Everything but the data that determines a model.</summary>
/// <param name="Alpha">The LASSO's penalty.</param>
/// <param name="Order">The most letters in a word of the signature.</param>
public sealed record TrainingRecipe(
    string Method = Methods.Default, double Alpha = TrainingRecipe.PaperAlpha, int Order = TrainingRecipe.PaperOrder, int Seed = 0)
{
    public const double PaperAlpha = 1e-5;
    public const int PaperOrder = 6;
    public const int MaximumOrder = 6;

    private const double SignatureAlpha = 1.5e-3;
    private const int SignatureOrder = 5;

    /// <summary>A method's own settings.</summary>
    public static TrainingRecipe Of(string method) =>
        method == Methods.Signature ? new TrainingRecipe(method, SignatureAlpha, SignatureOrder) : new TrainingRecipe(method);

    /// <summary>Why no model can be trained this way, or null if one can.</summary>
    public string? ValidationError()
    {
        if (!Methods.Names.Contains(Method))
        {
            return $"'{Method}' is not a method; choose {string.Join(", ", Methods.Names.SkipLast(1))} or {Methods.Names[^1]}";
        }

        if (!(Alpha > 0 && double.IsFinite(Alpha)))
        {
            return "alpha must be a number above 0";
        }

        return Order is < 1 or > MaximumOrder ? $"the order must be from 1 to {MaximumOrder}" : null;
    }
}
