using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Formats.Writing.Drafts;

/// <summary>Asks for draft delayed-mode files in place of flagged copies.</summary>
/// <param name="Operator">Who is to sign them off: a name, or an ORCID and a name with a bar between them.</param>
/// <param name="CalibrationOf">Null for a profile that is to stay as it is.</param>
public sealed record DraftPlan(string Operator, Func<ProfileKey, SalinityCalibration?> CalibrationOf)
{
    /// <summary>Null for one that stays as it is, as secondary profiles and those in delayed mode always do.</summary>
    internal SalinityCalibration? CalibrationFor(ProfileReport report) =>
        report.Key.IsPrimary && report.DataMode != 'D' ? CalibrationOf(report.Key) : null;
}
