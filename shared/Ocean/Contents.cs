using ArgoQc.Argo.Profiles;
using ArgoQc.Signatures;

namespace ArgoQc.Ocean;

/// <summary>What lies between a cast's first and last levels, from five signature terms and the first level.</summary>
public sealed class Contents(CompleteLevels cast)
{
    /// <summary>TEOS-10's cp⁰, in J/(kg K).</summary>
    private const double HeatCapacity = 3991.86795711963;

    /// <summary>Reference Salinity, in kg/kg, for each unit of practical salinity.</summary>
    private const double SaltPerUnit = 35.16504e-3 / 35;

    // In hydrostatic balance each dbar holds this mass over a square metre, whatever the density.
    private const double MassPerDbar = CompleteLevels.PascalsPerDbar / CompleteLevels.Gravity;

    private readonly Signature _signature = CompleteLevels.SignatureOf(cast.Levels, order: 2);

    /// <summary>In dbar.</summary>
    public double PresSpan => Term("P") * PathScales.Pres;

    public double PsalChange => Term("S") * PathScales.Psal;

    /// <summary>In °C.</summary>
    public double TempChange => Term("T") * PathScales.Temp;

    /// <summary>∫ T dP in °C dbar.</summary>
    public double TempIntegral => (cast.Levels[0].Temp * PresSpan) + (Term("TP") * PathScales.Temp * PathScales.Pres);

    /// <summary>∫ S dP in dbar.</summary>
    public double PsalIntegral => (cast.Levels[0].Psal * PresSpan) + (Term("SP") * PathScales.Psal * PathScales.Pres);

    /// <summary>In J/m², above that of water at 0 °C.</summary>
    public double Heat => HeatCapacity * MassPerDbar * TempIntegral;

    /// <summary>In kg/m².</summary>
    public double Salt => SaltPerUnit * MassPerDbar * PsalIntegral;

    public double Term(string word) => _signature[Word.Parse(word, "PST")];
}
