using ArgoQc.Models.Files;

namespace ArgoQc.Models.Faults;

/// <summary>The rules that change a score. A model file names its own, so an older file scores without the newer ones.</summary>
[Flags]
public enum ScoringRules
{
    None = 0,

    /// <summary>The features skip the values that a binding test has failed, and those measured partly in the air.</summary>
    SkipFailedValues = 1,

    /// <summary>A secondary or short profile gets only the evidence that holds for it.</summary>
    JudgeByKind = 2,

    /// <summary>A sensor's state passes from cycle to cycle.</summary>
    CarrySensorState = 4,

    /// <summary>An end level that shows nothing wrong needs more to raise an alarm, and equal, rounded values raise none.</summary>
    SpareOrdinaryLevels = 8,

    All = SkipFailedValues | JudgeByKind | CarrySensorState | SpareOrdinaryLevels,
}

internal static class ScoringRulesFormat
{
    private static readonly ScoringRules[] Each =
        Array.FindAll(Enum.GetValues<ScoringRules>(), rule => rule is not (ScoringRules.None or ScoringRules.All));

    public static void Write(BinaryWriter writer, ScoringRules rules) =>
        writer.Write(string.Join(' ', Each.Where(rule => rules.HasFlag(rule))));

    public static ScoringRules Read(BinaryReader reader)
    {
        var rules = ScoringRules.None;
        foreach (var name in reader.ReadString().Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var rule = Array.Find(Each, known => known.ToString() == name);
            if (rule == ScoringRules.None)
            {
                throw ModelContent.Newer($"the rule '{name}'");
            }

            rules |= rule;
        }

        return rules;
    }
}
