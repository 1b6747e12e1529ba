namespace ArgoQc.NetCdf;

/// <summary>The contents of a NetCDF file, in the classic data model, whatever its format on disk.</summary>
public sealed record Dataset(
    IReadOnlyList<Dimension> Dimensions, IReadOnlyList<NetCdfAttribute> Attributes, IReadOnlyList<Variable> Variables)
{
    /// <summary>Ignores case, since NCEI and ERDDAP write Argo's names in lower case.</summary>
    public Variable? this[string name]
    {
        get
        {
            foreach (var variable in Variables)
            {
                if (variable.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                {
                    return variable;
                }
            }

            return null;
        }
    }

    public string? TextAttribute(string name) => NetCdfAttribute.Find(Attributes, name)?.Text;
}

/// <param name="IsRecord">Whether this is the unlimited dimension, along which a file can grow.</param>
public sealed record Dimension(string Name, int Length, bool IsRecord = false);
