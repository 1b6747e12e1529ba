using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Writing;
using ArgoQc.Reviews;
using ArgoQc.Storage;

namespace ArgoQc.Portal.Api;

/// <summary>A profile and its decision, under the names of <c>check</c>'s columns.</summary>
/// <param name="Review">What the reviews say, if any holds.</param>
internal record ProfileRow(
    string Platform, int Cycle, string Direction, int Profile, DateTime? Time, double? Latitude, double? Longitude,
    string Centre, double? Score, Verdict Decision, string Reason, Verdict? Review,
    string? TestsFailed, int? PositionQc, int? TimeQc, string? Fault, double? PsalCorrection, double? PsalCorrectionError,
    string? FaultParameter, double? FaultTopPres, double? FaultBottomPres, double? FaultSize)
{
    public static ProfileRow Of(DecisionSummary row)
    {
        var details = new DecisionDetails(row.Decision);
        return new ProfileRow(
            row.Key.Platform, row.Key.Cycle, row.Key.DirectionCode, row.Key.Number, row.Time, row.Latitude, row.Longitude,
            row.Centre, row.Decision.Score, row.Decision.Verdict, row.Decision.Reason, row.Review,
            details.TestsFailed, details.PositionQc, details.TimeQc,
            details.Fault, details.PsalCorrection, details.PsalCorrectionError,
            details.FaultParameter, details.FaultTopPres, details.FaultBottomPres, details.FaultSize);
    }

    public static ProfileRow Of(DecidedProfile decided, ReviewSummary? reviewed = null)
    {
        var profile = decided.Report.Profile;
        return Of(new DecisionSummary(
            profile.Key, profile.Time, profile.Latitude, profile.Longitude, DataCentres.Folder(decided.Report.DataCentre),
            decided.Decision, reviewed?.Flags.Verdict));
    }
}
