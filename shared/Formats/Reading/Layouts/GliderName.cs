using System.Text.RegularExpressions;

namespace ArgoQc.Formats.Reading.Layouts;

/// <summary>Names a glider's profiles. Their numbers start again with each mission, so the mission is part of the platform.</summary>
internal sealed partial class GliderName(CfAttributes attributes)
{
    private static readonly string[] MissionNames =
        ["deployment_name", "deployment_code", "deployment_id", "deployment", "trajectory", "mission_id", "mission"];

    private readonly string? _seaglider = Seaglider(attributes);

    private readonly string? _stated = attributes.Texts(CfAttributes.PlatformNames).FirstOrDefault(name => !IsPlaceholder(name));

    // The name of the data set is at least no other mission's.
    private readonly string _mission = attributes.First([.. MissionNames, "id"]);

    /// <summary>The number of a Seaglider's dive, if the file holds just that one.</summary>
    public int? Dive => int.TryParse(attributes.First("dive_number"), out var dive) && dive >= 0 ? dive : null;

    /// <summary>The name goes in the place of a cruise's, which <see cref="CastNaming"/> fits into a key.</summary>
    public void Apply(ParsedProfile draft)
    {
        var glider = IsPlaceholder(draft.Platform) ? _stated : draft.Platform;
        var trajectory = Placeholder().IsMatch(draft.Cruise) ? "" : draft.Cruise;
        draft.Platform = "";
        if (_seaglider is not null && IsBareNumber(trajectory))
        {
            draft.Cruise = _seaglider;
        }
        else if (glider is null)
        {
            // Any glider may have a trajectory of that number, so the file's fingerprint has to tell them apart.
            draft.Cruise = IsBareNumber(trajectory) ? "" : trajectory;
        }
        else if (draft.Cycle is null || CastNaming.IsFloatNumber(glider))
        {
            // Hours do not start again, and a float's number is given for one deployment alone.
            draft.Platform = glider;
        }
        else
        {
            draft.Cruise = Join(glider, IsBareNumber(trajectory) && _mission.Length > 0 ? _mission : trajectory);
        }
    }

    /// <summary>A basestation's file has the dive as its trajectory. Pilots often leave the mission at 1, but give it a title.</summary>
    private static string? Seaglider(CfAttributes attributes)
    {
        var name = attributes.First("platform_id");
        if (int.TryParse(attributes.First("glider"), out var serial) && attributes.First("dive_number").Length > 0)
        {
            name = $"SG{serial:000}";
        }

        return SeagliderName().IsMatch(name) ? Join(name, attributes.First(MissionNames), attributes.First("project")) : null;
    }

    private static string Join(params string[] parts) => string.Join('-', parts.Where(part => part.Length > 0));

    private static bool IsPlaceholder(string name) => name.Length == 0 || Placeholder().IsMatch(name);

    /// <summary>Also true of no name at all. A date is too long to be one.</summary>
    private static bool IsBareNumber(string name) => name.Length <= "9999".Length && name.All(char.IsAsciiDigit);

    [GeneratedRegex(@"^\W*([0.]*|9[9.]+|x+|1234567?|-1|n/?a|nan|none|null|tb[acd]|pending|missing|un(known|defined|assigned|specified)"
        + @"|(not?|to be)[ _].*)\W*$", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Placeholder();

    [GeneratedRegex("^SG[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex SeagliderName();
}
