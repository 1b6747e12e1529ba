using System.Text.Json.Serialization;
using ArgoQc.Formats.Reading.Vocabulary;

namespace ArgoQc.Formats.Reading;

/// <summary>Settles what a table leaves open. It travels in messages as JSON.</summary>
public sealed record ReadOptions
{
    public static ReadOptions Default { get; } = new();

    /// <summary>From a role, such as <c>temp</c>, to its column's heading, its place from 1, or <c>none</c>.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>From a role to its unit, which overrides the table's own.</summary>
    public IReadOnlyDictionary<string, string> Units { get; init; } = new Dictionary<string, string>();

    /// <summary>Whether 01/02/2024 is the first of February.</summary>
    public bool? DayFirst { get; init; }

    /// <summary>Whether a pressure of 1,234 is little more than 1.</summary>
    public bool? DecimalComma { get; init; }

    /// <summary>Spellings of a missing value, beyond the usual ones.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>The code page of text that is not Unicode.</summary>
    public string? Encoding { get; init; }

    /// <summary>The one sheet of a workbook to read.</summary>
    public string? Sheet { get; init; }

    /// <summary>What took the profiles, whatever the file suggests.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PlatformKind? SampledBy { get; init; }

    /// <summary>Only training and evaluation set it, so it never travels.</summary>
    [JsonIgnore]
    public LabelSource Labels { get; init; }

    /// <summary>What is wrong with these options, or null.</summary>
    public string? ValidationError()
    {
        foreach (var name in Columns.Keys)
        {
            if (Roles.Parse(name) is null)
            {
                return $"--column knows no role '{name}'; it takes {Roles.Names}.";
            }
        }

        foreach (var (name, unit) in Units)
        {
            if (Roles.Parse(name) is not { } role || !Unit.IsKnown(role, unit))
            {
                return $"--unit cannot take {name}={unit}; it takes {Unit.Names}.";
            }
        }

        return Encoding is not null && TextFile.FindEncoding(Encoding) is null ? $"--encoding knows no '{Encoding}'." : null;
    }
}
