using ArgoQc.Argo.Profiles;

namespace ArgoQc.Argo.Decisions;

/// <summary>What a person's review puts in a file, in place of the model's flags.</summary>
/// <param name="Levels">Null if the profile has since been revised to another number of levels.</param>
/// <param name="Chosen">The flags that the person set outright, and blanks elsewhere. Only these may lower the file's own.</param>
public sealed record ReviewerFlags(string Reviewer, LevelFlags? Levels, LevelFlags? Chosen, Flag? Position, Flag? Time)
{
    /// <summary>The flags that a file with these of its own ends with; null if the review has none for the levels.</summary>
    public LevelFlags? Over(LevelFlags? own)
    {
        if (Levels is null)
        {
            return null;
        }

        static Flag[] Choose(Flag[] raised, Flag[]? chosen) =>
            chosen is null ? raised : [.. raised.Zip(chosen, (flag, choice) => choice is Flag.Blank or Flag.Missing ? flag : choice)];

        var raised = FlagChange.Raise(own, Levels);
        return new LevelFlags(Choose(raised.Pres, Chosen?.Pres), Choose(raised.Temp, Chosen?.Temp), Choose(raised.Psal, Chosen?.Psal));
    }
}
