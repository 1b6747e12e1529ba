using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Signatures;

namespace ArgoQc.Ocean;

/// <summary>
/// The levels of a profile that have all three values, from shallow to deep in the order measured, joined by straight lines.
/// The models' path repeats a value that is missing; for an integral a line across the gap is nearer the truth.
/// </summary>
public sealed class CompleteLevels
{
    /// <summary>TEOS-10's mean over the ocean, in m/s². Gravity differs from it by at most 0.4%.</summary>
    public const double Gravity = 9.7963;

    public const double PascalsPerDbar = 1e4;

    /// <param name="skipFlagged">Whether to leave out the levels that the file flags 3 or 4.</param>
    /// <exception cref="DiagnosisException">Fewer than two levels are left.</exception>
    public CompleteLevels(ProfileReport report, bool skipFlagged = false)
    {
        var profile = report.Profile;
        Profile = profile;
        var flags = report.Labels ?? report.Flags;

        Level At(int level) => new(profile.Pres[level], profile.Psal[level], profile.Temp[level]);

        bool IsComplete(int level) =>
            float.IsFinite(profile.Pres[level]) && float.IsFinite(profile.Psal[level]) && float.IsFinite(profile.Temp[level]);

        bool IsFlagged(int level) =>
            flags is not null && Array.Exists([flags.Pres[level], flags.Psal[level], flags.Temp[level]], Doubts.IsDoubt);

        var complete = Array.FindAll(new WaterColumn(profile).Levels, IsComplete);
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
    public static Signature SignatureOf(IEnumerable<Level> levels, int order)
    {
        static double[] Point(Level level) =>
            [level.Pres / PathScales.Pres, level.Psal / PathScales.Psal, level.Temp / PathScales.Temp];

        return Signature.Of([.. levels.SelectMany(Point)], PathScales.Channels, order);
    }

    /// <summary>The Euclidean distance between the signatures of the two.</summary>
    public double DistanceTo(CompleteLevels other, int order, bool leadLag)
    {
        var cost = new SignatureCost(Values(), [PathScales.Pres, PathScales.Psal, PathScales.Temp], order, leadLag);
        return Math.Sqrt(cost.Of(other.Values()));
    }

    private double[] Values() => [.. Levels.SelectMany(level => (double[])[level.Pres, level.Psal, level.Temp])];
}
