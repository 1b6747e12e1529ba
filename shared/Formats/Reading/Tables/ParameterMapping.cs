using System.Text.RegularExpressions;
using ArgoQc.Formats.Reading.Vocabulary;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>The comments in which a SeaDataNet ODV file gives each of its own headings a P01 parameter and a P06 unit.</summary>
internal sealed partial class ParameterMapping
{
    private readonly Dictionary<string, Heading> _byName = [];

    public void Add(Row comment)
    {
        var line = Line().Match(string.Join(comment.Delimiter, comment.Cells));
        if (line.Success && Heading.Exactly(line.Groups["parameter"].Value) is { } known)
        {
            _byName.TryAdd(line.Groups["name"].Value.Trim(), known with { Unit = line.Groups["unit"].Value });
        }
    }

    /// <summary>Null if the heading has no parameter that is known. The unit in its brackets comes before the P06 code.</summary>
    public Heading? HeadingOf(string cell)
    {
        var parts = cell.Split(['[', ']'], StringSplitOptions.TrimEntries);
        if (_byName.GetValueOrDefault(parts[0]) is not { Role: { } role } mapped)
        {
            return null;
        }

        var written = parts.ElementAtOrDefault(1) ?? "";
        var usesCode = !Unit.IsKnown(role, written) && Unit.IsKnown(role, mapped.Unit);
        return mapped with { Text = cell, Unit = usesCode ? mapped.Unit : written };
    }

    [GeneratedRegex(@"^//\s*<subject>SDN:LOCAL:(?<name>[^<]+)</subject>\s*<object>SDN:P011?:[0-9]*:(?<parameter>\w+)</object>"
        + @"(\s*<units>SDN:P061?:[0-9]*:(?<unit>\w+))?")]
    private static partial Regex Line();
}
