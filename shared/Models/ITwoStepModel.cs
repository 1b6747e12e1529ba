using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Models;

/// <summary>A model whose two steps can run in different processes, with the same decisions as <see cref="QcModel"/> gives.</summary>
public interface ITwoStepModel
{
    /// <summary>All the work that needs no earlier cycle. Only the same model can judge the result.</summary>
    byte[] Describe(Profile profile);

    IFloatJudge StartFloat();
}

/// <summary>Takes one float's profiles in key order, each either remembered or judged. It serves one thread.</summary>
public interface IFloatJudge
{
    /// <summary>Passes over a profile that the same model has judged before, with the same earlier cycles.</summary>
    /// <exception cref="InvalidDataException">The summary is damaged, or of an unknown version.</exception>
    void Remember(byte[] summary);

    /// <summary>Decides on the next profile, and remembers it.</summary>
    /// <exception cref="InvalidDataException">The description is damaged, of an unknown version or of another profile.</exception>
    Judgement Judge(Profile profile, byte[] description);
}

/// <param name="Summary">
/// All that later cycles look back on; null unless the profile is primary. It depends on the earlier cycles, as the decision does.
/// </param>
public sealed record Judgement(Decision Decision, byte[]? Summary);
