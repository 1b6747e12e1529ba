using System.Text.Json;
using System.Text.Json.Serialization;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Storage.Rows;

/// <summary>The <c>findings</c> column of a decision.</summary>
internal static class StoredFindings
{
    public static string? Write(IReadOnlyList<Finding> findings) =>
        findings.Count == 0 ? null : JsonSerializer.Serialize(findings, FindingJson.Default.IReadOnlyListFinding);

    public static IReadOnlyList<Finding> Read(string? json, string? fault, string reason)
    {
        if (json is not null)
        {
            return JsonSerializer.Deserialize(json, FindingJson.Default.IReadOnlyListFinding) ?? [];
        }

        if (fault is null)
        {
            return [];
        }

        // Before schema 5 a store kept only the fault and the sentence, whose first word named the parameter.
        var sentence = reason.Split("; ")[0];
        var isOfTemp = sentence.StartsWith("temperature", StringComparison.Ordinal);
        return [Finding.Described(FaultWords.Parse(fault), sentence) with { Parameter = isOfTemp ? Parameter.Temp : null }];
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(IReadOnlyList<Finding>))]
internal sealed partial class FindingJson : JsonSerializerContext;
