using ArgoQc.Formats.Reading.Tables;
using ArgoQc.Formats.Reading.Vocabulary;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Layouts;

/// <summary>
/// The units of NetCDF variables. <c>--unit</c> serves only where a variable states none that is known, since one run may read tables
/// and NetCDF together.
/// </summary>
internal static class VariableUnits
{
    /// <exception cref="UnreadableFileException">The unit is unknown.</exception>
    public static Unit Of(Role role, Variable variable, ReadOptions options, Unit unstated)
    {
        var stated = Stated(variable);
        var unit = Unit.Find(role, stated) ?? Unit.Find(role, role.In(options.Units) ?? "") ?? (stated.Length == 0 ? unstated : null);
        if (unit is null)
        {
            throw new UnreadableFileException(Unit.Unknown(role, variable.Name, stated));
        }

        var isUpwards = unit.IsDepth && "up".Equals(variable.Attribute("positive")?.Text, StringComparison.OrdinalIgnoreCase);
        if (isUpwards)
        {
            return unit with { Scale = -unit.Scale };
        }

        return role == Role.Temp ? unit.OnScaleOf(variable.Name) : unit;
    }

    /// <summary>As it is written; empty if nothing gives one.</summary>
    public static string OfConductivity(Variable variable, ReadOptions options)
    {
        var stated = Stated(variable) is { Length: > 0 } own ? own : Heading.Parse(variable.Name).ImpliedUnit;
        return Unit.IsKnown(Role.Cndc, stated) ? stated : Role.Cndc.In(options.Units) ?? stated;
    }

    /// <summary>Argo's format fixes the units, so one that is unknown gets only a warning.</summary>
    public static Unit InArgoFile(Role role, Variable? variable, ReadOptions options, List<string> warnings)
    {
        var stated = variable is null ? "" : Stated(variable);
        if (variable is null || stated is "" or "decibar" or "degree_Celsius" or "psu")
        {
            return Unit.Argo;
        }

        if ((Unit.Find(role, stated) ?? Unit.Find(role, role.In(options.Units) ?? "")) is { IsDepth: false } unit)
        {
            return unit;
        }

        warnings.Add($"{variable.Name} has the unit {Row.Quote(stated)}, and is read as if in Argo's; --unit {role.Name()}= gives another");
        return Unit.Argo;
    }

    /// <exception cref="InvalidDataException">The units or the calendar are unknown.</exception>
    public static CfTime TimeAxis(Variable variable, ReadOptions options)
    {
        var units = Stated(variable);
        var calendar = variable.Attribute("calendar")?.Text;
        if (CfTime.Parse(units, calendar) is { } stated)
        {
            return stated;
        }

        var isJulian = variable.Name.Equals("JULD", StringComparison.OrdinalIgnoreCase);
        if (isJulian && !units.Contains(" since ", StringComparison.Ordinal))
        {
            return CfTime.JulianDays;
        }

        var cause = CfTime.Parse(units) is null
            ? $"the unknown time units {Row.Quote(units)}"
            : $"the calendar {Row.Quote(calendar ?? "")}, whose days are not real ones";
        return CfTime.Parse(Role.Time.In(options.Units) ?? "")
            ?? throw new InvalidDataException($"{variable.Name} has {cause}; --unit 'time=days since 1950-01-01' and the like give others");
    }

    private static string Stated(Variable variable) => variable.Attribute("units")?.Text ?? "";
}
