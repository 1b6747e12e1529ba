using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Models;
using ArgoQc.RealTime;
using ArgoQc.Signatures;

namespace ArgoQc.Ocean;

/// <summary>A quantity cannot be had from these profiles; the message says why.</summary>
public sealed class DiagnosisException(string message) : Exception(message);

/// <summary>In dbar, practical salinity and °C in situ.</summary>
public readonly record struct Level(double Pres, double Psal, double Temp);

/// <summary>
/// The levels of a profile that have all three values, from shallow to deep in the order measured, joined by straight lines.
/// The models' path repeats a value that is missing; for an integral a line across the gap is nearer the truth.
/// </summary>
public sealed class Cast
{
    /// <summary>TEOS-10's mean over the ocean, in m/s². Gravity differs from it by at most 0.4%.</summary>
    public const double Gravity = 9.7963;

    public const double PascalsPerDbar = 1e4;

    /// <param name="skipFlagged">Whether to leave out the levels that the file flags 3 or 4.</param>
    /// <exception cref="DiagnosisException">Fewer than two levels are left.</exception>
    public Cast(ProfileReport report, bool skipFlagged = false)
    {
        var profile = Profile = report.Profile;
        Level At(int level) => new(profile.Pres[level], profile.Psal[level], profile.Temp[level]);
        bool IsFlagged(int level) => (report.Labels ?? report.Flags) is { } flags
            && Array.Exists([flags.Pres[level], flags.Psal[level], flags.Temp[level]], RealTimeResult.IsFlagged);
        var complete = Array.FindAll(
            new WaterColumn(profile).Levels, level => double.IsFinite(At(level).Pres + At(level).Psal + At(level).Temp));
        Flagged = complete.Count(IsFlagged);
        Levels = [.. complete.Where(level => !(skipFlagged && IsFlagged(level))).Select(At)];
        if (Levels.Length < 2)
        {
            var unflagged = Levels.Length < complete.Length ? " and no flag 3 or 4" : "";
            throw new DiagnosisException($"{profile.Key} has fewer than two levels with pressure, temperature and salinity{unflagged}");
        }
    }

    public Profile Profile { get; }

    public Level[] Levels { get; }

    /// <summary>How many of the profile's complete levels the file flags 3 or 4.</summary>
    public int Flagged { get; }

    /// <summary>Of the path (P, S, T) with the paper's scales and without lead-lag.</summary>
    public static Signature SignatureOf(IEnumerable<Level> levels, int order) => Signature.Of(
        [.. levels.SelectMany(level => (double[])
            [level.Pres / ProfilePath.PresScale, level.Psal / ProfilePath.PsalScale, level.Temp / ProfilePath.TempScale])],
        ProfilePath.Channels,
        order);

    /// <summary>The Euclidean distance between the signatures of the two.</summary>
    public double DistanceTo(Cast other, int order, bool leadLag) => Math.Sqrt(
        new SignatureCost(Values(), [ProfilePath.PresScale, ProfilePath.PsalScale, ProfilePath.TempScale], order, leadLag)
            .Of(other.Values()));

    private double[] Values() => [.. Levels.SelectMany(level => (double[])[level.Pres, level.Psal, level.Temp])];
}
