using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Models.Steps;

/// <param name="History">With this profile; null from a model that does not look back.</param>
public readonly record struct Judgement(Decision Decision, IHistory? History = null);

/// <summary>Takes any model's second step for one float's profiles, in key order. It serves one thread.</summary>
public sealed class FloatJudge(QcModel model)
{
    private readonly FloatWalk<IHistory?> _walk = new(empty: null);

    /// <summary>Decides on the next profile, and remembers it.</summary>
    public Decision Judge(Profile profile, IDescription description)
    {
        var judgement = Try(profile, description);
        _walk.Latest = judgement.History;
        return judgement.Decision;
    }

    /// <summary>Judges a profile as if it came next, and does not remember it.</summary>
    public Judgement Try(Profile profile, IDescription description)
    {
        var beforeCycle = _walk.Before(profile.Key.Cycle);
        return model.Judge(profile, description, beforeCycle, _walk.Latest);
    }

    /// <summary>What <see cref="Resume"/> needs. No profile of that cycle or a later one may have been judged.</summary>
    public byte[] PackHistoryBefore(int cycle) => _walk.Before(cycle)?.Pack() ?? [];

    /// <exception cref="InvalidDataException">The history is damaged, or of another format.</exception>
    public void Resume(int cycle, byte[] history) => _walk.Resume(cycle, history.Length == 0 ? null : model.UnpackHistory(history));
}
