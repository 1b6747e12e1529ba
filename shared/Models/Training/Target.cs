using ArgoQc.Models.Labelling;

namespace ArgoQc.Models.Training;

/// <summary>What the combined and the signature model are to flag. The paper's model always learns the paper's label.</summary>
/// <param name="FlagsConventions">Whether the levels that centres reject by convention raise an alarm too.</param>
public sealed record Target(Label Label, bool FlagsConventions)
{
    public static Target Faults { get; } = new(Label.Fault, FlagsConventions: false);

    /// <summary>Every flag 4, and no correction.</summary>
    public static Target Paper { get; } = new(Label.Paper, FlagsConventions: true);
}
