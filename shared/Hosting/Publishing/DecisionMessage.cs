using System.Security.Cryptography;
using System.Text;
using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Formats.Writing;
using ArgoQc.Storage;

namespace ArgoQc.Hosting.Publishing;

/// <summary>A decision in the form that subscribers get.</summary>
internal static class DecisionMessage
{
    /// <summary>One message for each model.</summary>
    public static IEnumerable<FlagsDecided> Of(IEnumerable<StoredDecision> decisions) => decisions
        .GroupBy(stored => stored.Decided.Decision.ModelId)
        .Select(ofModel => new FlagsDecided { ModelId = ofModel.Key, Decisions = [.. ofModel.Select(Of)] });

    private static ProfileDecision Of(StoredDecision stored)
    {
        var (revision, (report, decision)) = stored;
        var key = report.Key;
        var profile = report.Profile;
        var details = new DecisionDetails(decision);
        var identity = SHA256.HashData(
            Encoding.UTF8.GetBytes($"{key.Platform}/{key.Cycle}/{key.DirectionCode}/{key.Number}/{revision}/{decision.ModelId}"));
        return new ProfileDecision
        {
            Id = new Guid(identity.AsSpan(0, 16)),
            Revision = revision,
            Platform = key.Platform,
            Cycle = key.Cycle,
            Direction = key.DirectionCode,
            Profile = key.Number,
            Time = profile.Time,
            Latitude = profile.Latitude,
            Longitude = profile.Longitude,
            Score = decision.Score,
            Decision = DecisionWriter.Name(decision.Verdict),
            Reason = decision.Reason,
            PresQc = decision.Levels?.Flags.Pres.ToText(),
            TempQc = decision.Levels?.Flags.Temp.ToText(),
            PsalQc = decision.Levels?.Flags.Psal.ToText(),
            TestsFailed = details.TestsFailed,
            PositionQc = details.PositionQc,
            TimeQc = details.TimeQc,
            Fault = details.Fault,
            PsalCorrection = details.PsalCorrection,
            PsalCorrectionError = details.PsalCorrectionError,
            FaultParameter = details.FaultParameter,
            FaultTopPres = details.FaultTopPres,
            FaultBottomPres = details.FaultBottomPres,
            FaultSize = details.FaultSize,
        };
    }
}
