using System.IO.Hashing;
using System.Text;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Storage;

/// <summary>A report, and which reading of which file gave it.</summary>
/// <param name="FileHash">Null if that is unknown, and then so is the time.</param>
public sealed record Reading(ProfileReport Report, long? FileHash = null, DateTime? ReadAt = null)
{
    public static IEnumerable<Reading> Of(FileRecord file, IEnumerable<ProfileReport> reports)
    {
        var hash = (long)XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(file.Id));
        return reports.Select(report => new Reading(report, hash, file.SeenAt));
    }

    /// <summary>
    /// The one that holds for a profile. A later reading of a file replaces the earlier one, whatever it says. Between files,
    /// <see cref="ReportVersion"/> decides, as it does in <c>check</c>.
    /// </summary>
    internal static Reading Winner(Reading? stored, IEnumerable<Reading> incoming)
    {
        var rivals = incoming.Where(reading => stored?.Replaces(reading) != true).ToList();
        if (stored is not null && !rivals.Exists(reading => reading.Replaces(stored)))
        {
            // Last, so that of equal reports the store remembers the file that was read latest.
            rivals.Add(stored);
        }

        return rivals.Aggregate((best, next) => ReportVersion.Of(next.Report).Supersedes(ReportVersion.Of(best.Report)) ? next : best);
    }

    private bool Replaces(Reading other)
    {
        if (other.FileHash is not null)
        {
            return FileHash == other.FileHash && ReadAt > other.ReadAt;
        }

        // Earlier releases did not record the file, so a report that only its content tells apart is taken for a correction.
        return FileHash is not null && Report.Updated == other.Report.Updated && Report.DataMode == other.Report.DataMode;
    }
}
