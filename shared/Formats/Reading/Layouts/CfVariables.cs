using ArgoQc.Formats.Reading.Vocabulary;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Layouts;

/// <summary>Finds a role's variable: by <c>--column</c>, by Argo's name, by CF's attributes, and then as a table's heading.</summary>
/// <param name="suffix">Empty for the raw values.</param>
internal sealed class CfVariables(Dataset dataset, string suffix, ReadOptions options)
{
    // These name a variable's flags, its error or a copy, which often carry its standard name too.
    private static readonly string[] Derived = ["_qc", "_flag", "_error", "_adjusted", "_uncertainty", "_uv"];

    private readonly Dictionary<Variable, Heading> _headings = dataset.Variables.ToDictionary(one => one, one => Heading.Parse(one.Name));
    private readonly HashSet<Variable> _used = [];

    public IEnumerable<Variable> Unused => dataset.Variables.Except(_used);

    public static string StandardName(Variable variable) => variable.Attribute("standard_name")?.Text ?? "";

    /// <summary>Whether it gives a name, a time or a position.</summary>
    public static bool IsOfProfile(Variable variable) =>
        Heading.Parse(variable.Name).Role is > Role.Psal and <= Role.Longitude
        || Array.Exists([Role.Time, Role.Latitude, Role.Longitude], role => HasAttributesOf(role, variable));

    /// <param name="fits">Whether a candidate has a usable shape and type.</param>
    public Variable? Find(Role role, Func<Variable, bool> fits) => Take(Candidates(role).Where(variable => !IsDepth(variable)), fits);

    public Variable? FindDepth(Func<Variable, bool> fits) =>
        Take(Candidates(Role.Pres).Concat(dataset.Variables.Where(variable => !IsDerived(variable))).Where(IsDepth), fits);

    public Variable? FindNamed(string name, Func<Variable, bool> fits) => Take([dataset[name]], fits);

    public Variable? FindByCfRole(string role, Func<Variable, bool> fits) =>
        Take(dataset.Variables.Where(variable => variable.Attribute("cf_role")?.Text == role), fits);

    private static bool IsDerived(Variable variable) =>
        Array.Exists(Derived, word => variable.Name.Contains(word, StringComparison.OrdinalIgnoreCase));

    private static bool HasAttributesOf(Role role, Variable variable)
    {
        var name = StandardName(variable);
        var units = variable.Attribute("units")?.Text ?? "";
        var code = variable.Attribute("sdn_parameter_urn")?.Text?.Split(':')[^1] ?? "";
        return role switch
        {
            _ when role.IsMeasurement() => Heading.Exactly(name.Length > 0 ? name : code)?.Role == role,
            Role.Time => name is "time" || variable.Attribute("axis")?.Text == "T",
            Role.Latitude => name is "latitude" || units is "degrees_north" or "degree_north" or "degrees_N" or "degree_N",
            Role.Longitude => name is "longitude" || units is "degrees_east" or "degree_east" or "degrees_E" or "degree_E",
            _ => false,
        };
    }

    private bool IsDepth(Variable variable)
    {
        var isVertical = StandardName(variable) is "depth" or "altitude" or "height" || variable.Attribute("axis")?.Text == "Z"
            || _headings[variable].Role == Role.Pres || variable.Name == Role.Pres.In(options.Columns);
        var unit = Unit.Find(Role.Pres, variable.Attribute("units")?.Text ?? "");
        var isNamedSo = StandardName(variable) is "depth" || _headings[variable].IsDepth;
        return isVertical && (unit?.IsDepth ?? isNamedSo);
    }

    private Variable? Take(IEnumerable<Variable?> candidates, Func<Variable, bool> fits)
    {
        var found = candidates.OfType<Variable>().FirstOrDefault(variable => !_used.Contains(variable) && fits(variable));
        if (found is not null)
        {
            _used.Add(found);
        }

        return found;
    }

    private IEnumerable<Variable> Candidates(Role role)
    {
        var wanted = role.In(options.Columns);
        if (wanted is not null && dataset[wanted] is { } named)
        {
            return [named];
        }

        if (role > Role.Psal && "none".Equals(wanted, StringComparison.OrdinalIgnoreCase))
        {
            _used.UnionWith(Recognised(role));
            return [];
        }

        return Recognised(role);
    }

    private IEnumerable<Variable> Recognised(Role role)
    {
        bool IsNamedSo(Variable variable) =>
            _headings[variable].Role == role || (role == Role.Time && _headings[variable].Role == Role.Date);

        Variable?[] ofArgo = role switch
        {
            <= Role.Psal => [dataset[role.Name() + suffix]],
            Role.Time => [dataset["JULD"], dataset["TIME"]],
            _ => [],
        };
        var byName = dataset.Variables.Where(IsNamedSo).OrderBy(variable => _headings[variable].Rank).ToList();
        var byAttributes = dataset.Variables.Where(variable => HasAttributesOf(role, variable) && !IsDerived(variable))
            .OrderBy(variable => IsNamedSo(variable) ? _headings[variable].Rank : int.MaxValue)
            .ThenBy(variable => variable.Name.Length);

        // An air temperature may well be called "temperature".
        var ofWater = byName.Where(variable => !StandardName(variable).StartsWith("air_", StringComparison.Ordinal));
        return ofArgo.OfType<Variable>().Concat(byAttributes).Concat(ofWater).Distinct();
    }
}
