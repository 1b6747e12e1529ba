using System.IO.Hashing;
using System.Text;
using ArgoQc.Fetcher.Gdac;
using ArgoQc.Geography;

namespace ArgoQc.Fetcher.Gathering;

/// <summary>
/// Draws whole floats, since the model looks back on a float's cycles. The oceans take turns; within an ocean the centres do, and within
/// a centre the years. A float counts where and when its first reviewed profile with a position and a date was measured.
/// </summary>
internal static class BalancedSample
{
    public static HashSet<string> Draw(IEnumerable<IndexEntry> reviewed, int floats, int seed)
    {
        var placed = reviewed.Where(entry => entry is { Time: not null, Latitude: >= -90 and <= 90, Longitude: >= -180 and <= 360 });

        // A hash, so that an index that has grown gives nearly the same sample, and an interrupted run resumes.
        var shuffled = placed.DistinctBy(entry => entry.Platform)
            .OrderBy(entry => XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(entry.Platform), seed));
        var turns = InTurns(shuffled.GroupBy(OceanOf).Select(ByCentre));
        return [.. turns.Take(floats).Select(entry => entry.Platform)];
    }

    private static Ocean OceanOf(IndexEntry entry) => Oceans.At(entry.Latitude ?? 0, entry.Longitude ?? 0);

    private static IEnumerable<IndexEntry> ByCentre(IEnumerable<IndexEntry> ofOcean) =>
        InTurns(ofOcean.GroupBy(entry => entry.Centre).Select(ByYear));

    private static IEnumerable<IndexEntry> ByYear(IEnumerable<IndexEntry> ofCentre) => InTurns(ofCentre.GroupBy(entry => entry.Time?.Year));

    /// <summary>The first of each group, then the second of each, and so on.</summary>
    private static IEnumerable<IndexEntry> InTurns(IEnumerable<IEnumerable<IndexEntry>> groups) =>
        groups.SelectMany(group => group.Index()).OrderBy(member => member.Index).Select(member => member.Item);
}
