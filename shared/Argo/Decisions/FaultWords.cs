using System.Collections.Frozen;
using System.Text.Json;

namespace ArgoQc.Argo.Decisions;

/// <summary>The words of the <c>fault</c> column, which docs/cli.md lists. Scripts and stores hold them, so none can change.</summary>
public static class FaultWords
{
    private static readonly FrozenDictionary<FaultKind, string> Words =
        Enum.GetValues<FaultKind>().ToFrozenDictionary(kind => kind, kind => JsonNamingPolicy.SnakeCaseLower.ConvertName(kind.ToString()));

    private static readonly FrozenDictionary<string, FaultKind> Kinds = Words.ToFrozenDictionary(pair => pair.Value, pair => pair.Key);

    public static string ToWord(this FaultKind kind) => Words[kind];

    /// <summary>A word that a later release added reads as <see cref="FaultKind.Unusual"/>.</summary>
    public static FaultKind Parse(string word) => Kinds.GetValueOrDefault(word, FaultKind.Unusual);
}
