using System.Security.Cryptography;
using System.Text;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Portal.Api;
using ArgoQc.Reviews;
using Microsoft.AspNetCore.Http;

namespace ArgoQc.Portal.Reviews;

/// <summary>
/// Names what a reviewer sees: the measurements, the decision and the review that holds. It is a hash rather than the store's counter, so
/// that deciding again to the same effect makes no page stale.
/// </summary>
internal static class Revision
{
    public static string Of(DecidedProfile decided, Review? standing)
    {
        var decision = decided.Decision;
        var flags = FlagStrings.Of(decided.Flags());
        var content = ReportVersion.Of(decided.Report).Fingerprint;
        return Hash($"{content} {decision.Verdict} {flags} {decision.PositionFlag} {decision.TimeFlag} {standing?.Id}");
    }

    public static string Of(List<DecidedProfile> ofFloat, Dictionary<ProfileKey, Review> standing) =>
        Hash(string.Concat(ofFloat.Select(decided => Of(decided, standing.GetValueOrDefault(decided.Report.Key)))));

    /// <param name="subject">Such as "Float 2902269".</param>
    public static Refusal Stale(string subject) => new(
        StatusCodes.Status409Conflict,
        $"Your review was not saved: {subject} has new data, a new decision or another review since it was shown. Look at it again.");

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 8);
}
