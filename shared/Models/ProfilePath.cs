using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Models.Paper;

namespace ArgoQc.Models;

/// <summary>A profile as the paper's path: scaled (P, S, T) points from shallow to deep. Kernels walk it as a lead-lag path.</summary>
/// <param name="Points">Three values for each point; empty if no level has all three.</param>
/// <param name="IsEligible">Whether the paper's model covers the profile.</param>
public sealed record ProfilePath(double[] Points, bool IsEligible)
{
    public const int Channels = PathScales.Channels;

    public int Count => Points.Length / Channels;

    /// <summary>Never sorts, since a pressure inversion is evidence. A missing value repeats the one before.</summary>
    public static ProfilePath Of(Profile profile)
    {
        var deepFirst = WaterColumn.IsStoredDeepFirst(profile);
        var points = new double[Channels * profile.Levels];
        var count = 0;
        float pres = float.NaN;
        float psal = float.NaN;
        float temp = float.NaN;
        for (var i = 0; i < profile.Levels; i++)
        {
            var level = deepFirst ? profile.Levels - 1 - i : i;
            if (count == 0 && !Eligibility.IsComplete(profile, level))
            {
                continue;
            }

            pres = float.IsNaN(profile.Pres[level]) ? pres : profile.Pres[level];
            psal = float.IsNaN(profile.Psal[level]) ? psal : profile.Psal[level];
            temp = float.IsNaN(profile.Temp[level]) ? temp : profile.Temp[level];
            points[count] = pres / PathScales.Pres;
            points[count + 1] = psal / PathScales.Psal;
            points[count + 2] = temp / PathScales.Temp;
            count += Channels;
        }

        return new ProfilePath(count == points.Length ? points : points[..count], Eligibility.ValidationError(profile) is null);
    }
}
