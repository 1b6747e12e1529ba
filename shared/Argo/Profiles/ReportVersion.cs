using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace ArgoQc.Argo.Profiles;

/// <summary>
/// Orders the reports of one profile: the newer DATE_UPDATE wins, then the more reviewed data mode. The fingerprint of the
/// content breaks a remaining tie, so that the winner never depends on the order of arrival.
/// </summary>
/// <param name="PsalCorrection">
/// Breaks a further tie, and stays out of the fingerprint, so that a report supersedes the same one stored without its correction.
/// </param>
/// <param name="AdjustedHash">The same for the adjusted values. Null if the report has none.</param>
public readonly record struct ReportVersion(DateTime Updated, char DataMode, long Fingerprint, float? PsalCorrection, long? AdjustedHash)
{
    public static ReportVersion Of(ProfileReport report)
    {
        var profile = report.Profile;
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes($"{profile.Time?.Ticks} {profile.Latitude:R} {profile.Longitude:R} {report.DataCentre} "));
        hash.AppendData(ProfileCodec.PackLevels(profile));
        hash.AppendData(report.Labels is { } labels ? ProfileCodec.PackFlags(labels) : []);
        hash.AppendData(Encoding.UTF8.GetBytes($" {report.SamplingScheme} "));
        hash.AppendData(report.Flags is { } flags ? ProfileCodec.PackFlags(flags) : []);
        var fingerprint = BinaryPrimitives.ReadInt64LittleEndian(hash.GetHashAndReset());
        return new ReportVersion(report.Updated, report.DataMode, fingerprint, report.PsalCorrection, HashOfAdjusted(report));
    }

    /// <summary>The winning report of each profile, in key order.</summary>
    public static List<ProfileReport> Newest(IEnumerable<ProfileReport> reports)
    {
        List<ProfileReport> newest = [];
        foreach (var report in reports.Order(Comparer<ProfileReport>.Create((a, b) => a.Key.CompareTo(b.Key))))
        {
            if (newest.Count == 0 || newest[^1].Key != report.Key)
            {
                newest.Add(report);
            }
            else if (Of(report).Supersedes(Of(newest[^1])))
            {
                newest[^1] = report;
            }
        }

        return newest;
    }

    public bool Supersedes(ReportVersion other) =>
        (Updated, Rank(DataMode), Fingerprint, PsalCorrection, AdjustedHash)
            .CompareTo((other.Updated, Rank(other.DataMode), other.Fingerprint, other.PsalCorrection, other.AdjustedHash)) > 0;

    private static long? HashOfAdjusted(ProfileReport report)
    {
        if (report.Adjusted is not { } adjusted)
        {
            return null;
        }

        return BinaryPrimitives.ReadInt64LittleEndian(SHA256.HashData(AdjustedCodec.Pack(adjusted, report.Profile)));
    }

    private static int Rank(char dataMode) => "RAD".IndexOf(dataMode, StringComparison.Ordinal);
}
