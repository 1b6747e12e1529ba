using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Models.Faults.Water;

namespace ArgoQc.Models.Faults.Judging;

/// <summary>What a reference leads one to expect of a profile, at the standard pressures that both reach.</summary>
/// <param name="Name">As a reason names it.</param>
/// <param name="IsHistory">Whether it is the float's own earlier cycles, rather than the climatology.</param>
/// <param name="Expected">In-situ temperature; or the salinity of the reference's water at the profile's temperature.</param>
/// <param name="Spread">One standard deviation of a sound profile's departure.</param>
public sealed record ReferenceCurve(
    Parameter Parameter, string Name, bool IsHistory, float[] Pres, float[] Measured, float[] Expected, float[] Spread);

/// <summary>The references that a profile was judged against, for plots.</summary>
/// <param name="PsalOffset">By how much salinity lies above the climatology at all depths alike; NaN if that is unknown.</param>
public sealed record ProfileReferences(ProfileKey Key, IReadOnlyList<ReferenceCurve> Curves, float PsalOffset)
{
    private const float UsualPsal = 35;

    /// <summary>Those of each of a float's profiles, given in key order. Empty for a model that has none.</summary>
    public static IEnumerable<ProfileReferences> Of(QcModel model, IEnumerable<Profile> profiles) =>
        model is FaultModel faults ? faults.Parts.Extractor.Walk(profiles).Select(Of) : [];

    private static ProfileReferences Of(Evidence evidence)
    {
        ReferenceCurve[] curves =
        [
            Curve(evidence, Parameter.Temp, isHistory: false),
            Curve(evidence, Parameter.Temp, isHistory: true),
            Curve(evidence, Parameter.Psal, isHistory: false),
            Curve(evidence, Parameter.Psal, isHistory: true),
        ];
        return new ProfileReferences(
            evidence.Description.Profile.Key, Array.FindAll(curves, curve => curve.Pres.Length > 0), evidence.Psal.Climatology.Offset);
    }

    private static ReferenceCurve Curve(Evidence evidence, Parameter parameter, bool isHistory)
    {
        var water = evidence.Description.Shape.Water;
        var measured = parameter == Parameter.Temp ? water.Temp : water.Psal;
        var anomaly = isHistory ? evidence.Of(parameter).History : evidence.Of(parameter).Climatology;
        int[] levels = [.. Enumerable.Range(0, StandardLevels.Count).Where(k => float.IsFinite(measured[k] + anomaly.InSpreads(k)))];
        float AsMeasured(float value, int k) => parameter == Parameter.Temp ? InSitu(value, StandardLevels.Pres[k]) : value;
        return new ReferenceCurve(
            parameter,
            evidence.NameOf(parameter, anomaly),
            isHistory,
            Pres: Array.ConvertAll(levels, k => StandardLevels.Pres[k]),
            Measured: Array.ConvertAll(levels, k => AsMeasured(measured[k], k)),
            Expected: Array.ConvertAll(levels, k => AsMeasured(measured[k] - anomaly.Values[k], k)),
            Spread: Array.ConvertAll(levels, k => anomaly.Spreads[k]));
    }

    /// <summary>The two temperatures differ so little that two corrections reach 0.001 °C.</summary>
    private static float InSitu(float conservative, float pres)
    {
        // The equation of state does not hold for a wild value, which no plot shows in place anyway.
        if (conservative is < -5 or > 45)
        {
            return conservative;
        }

        double temp = conservative;
        for (var step = 0; step < 2; step++)
        {
            temp += conservative - Teos10.ConservativeTemperature(UsualPsal, temp, pres);
        }

        return (float)temp;
    }
}
