using System.Security.Cryptography;
using System.Text;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Portal.Api;
using ArgoQc.Reviews;
using ArgoQc.Storage;
using Microsoft.AspNetCore.Http;

namespace ArgoQc.Portal.Reviews;

/// <summary>
/// Names what a reviewer sees: the measurements, the decision and the reviews that stand. It is a hash rather than the store's counter, so
/// that deciding again to the same effect makes no page stale.
/// </summary>
internal static class Revision
{
    public static string Of(ReviewedProfile profile)
    {
        var decided = profile.Decided;
        var decision = decided.Decision;
        var flags = FlagStrings.Of(decided.Flags());
        var content = ReportVersion.Of(decided.Report).Fingerprint;
        var reviews = string.Join(' ', Review.Standing(profile.Reviews).Select(review => review.Id));
        return Hash($"{content} {decision.Verdict} {flags} {decision.PositionFlag} {decision.TimeFlag} {reviews}");
    }

    public static string Of(List<ReviewedProfile> ofFloat) => Hash(string.Concat(ofFloat.Select(Of)));

    /// <summary>Refuses a request from a stale page. One without a revision is always taken.</summary>
    /// <param name="outcome">Such as "saved".</param>
    public static void Require(string? seen, ReviewedProfile profile, string outcome)
    {
        if (seen is not null && seen != Of(profile))
        {
            throw Stale($"{profile.Decided.Report.Key}", outcome);
        }
    }

    /// <inheritdoc cref="Require(string?, ReviewedProfile, string)"/>
    public static void Require(string? seen, List<ReviewedProfile> ofFloat, string outcome)
    {
        if (seen is not null && seen != Of(ofFloat))
        {
            throw Stale($"float {ofFloat[0].Decided.Report.Key.Platform}", outcome);
        }
    }

    private static Refusal Stale(string subject, string outcome) => new(
        StatusCodes.Status409Conflict,
        $"Your review was not {outcome}: {subject} has new data, a new decision or another review since it was shown. Look at it again.");

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 8);
}
