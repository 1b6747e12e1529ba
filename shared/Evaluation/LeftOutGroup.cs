using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Training;

namespace ArgoQc.Evaluation;

/// <summary>What to keep out of training, one at a time.</summary>
public enum LeaveOut
{
    Ocean,
    Centre,

    /// <summary>The floats that never go between 20°E and 130°E, with training on those that stay there.</summary>
    Far,
}

/// <summary>The floats of one ocean or centre. A float belongs where most of its profiles do.</summary>
public sealed record LeftOutGroup(string Name, IReadOnlySet<string> Floats)
{
    public const int LeastFloats = 20;

    // Most of the corpus lies between these longitudes.
    private const double West = 20;
    private const double East = 130;

    /// <summary>Those that count neither in training nor in the figures.</summary>
    public IReadOnlySet<string> Unused { get; init; } = new HashSet<string>();

    /// <summary>Those with enough floats, by name.</summary>
    public static List<LeftOutGroup> Of(IEnumerable<ProfileReport> rows, LeaveOut kind)
    {
        if (kind == LeaveOut.Far)
        {
            return OfFarFloats(rows);
        }

        string? NameOf(ProfileReport report)
        {
            if (kind == LeaveOut.Centre)
            {
                return Groups.NameOfCentre(report.DataCentre);
            }

            return ProfileOcean.Of(report.Profile) is { } ocean ? Groups.NameOfOcean(ocean) : null;
        }

        string? Commonest(IEnumerable<ProfileReport> reports) =>
            reports.Select(NameOf).OfType<string>().GroupBy(name => name).MaxBy(same => same.Count())?.Key;

        return
        [
            .. rows.GroupBy(report => report.Key.Platform)
                .GroupBy(Commonest, ofFloat => ofFloat.Key)
                .Where(floats => floats.Key is not null && floats.Count() >= LeastFloats)
                .Select(floats => new LeftOutGroup($"{floats.Key}, left out", floats.ToHashSet()))
                .OrderBy(group => group.Name, StringComparer.Ordinal),
        ];
    }

    /// <exception cref="TrainingException">The group holds every float.</exception>
    public Split Divide(IReadOnlyList<ProfileReport> rows)
    {
        var isLeftOut = Enumerable.Range(0, rows.Count)
            .Where(row => !Unused.Contains(rows[row].Key.Platform))
            .ToLookup(row => Floats.Contains(rows[row].Key.Platform));
        if (!isLeftOut.Contains(false))
        {
            throw new TrainingException($"with {Name}, no float remains to train on");
        }

        return new Split(Training: [.. isLeftOut[false]], Validation: [.. isLeftOut[true]]);
    }

    private static List<LeftOutGroup> OfFarFloats(IEnumerable<ProfileReport> rows)
    {
        var isNear = rows
            .Where(report => report.Profile.Longitude is not null)
            .ToLookup(report => report.Key.Platform, report => report.Profile.Longitude is >= West and <= East);
        var far = isNear.Where(ofFloat => !ofFloat.Contains(true)).Select(ofFloat => ofFloat.Key).ToHashSet();
        var crossing = isNear.Where(ofFloat => ofFloat.Distinct().Count() > 1).Select(ofFloat => ofFloat.Key).ToHashSet();
        return far.Count < LeastFloats ? [] : [new LeftOutGroup($"outside {West}°E to {East}°E, left out", far) { Unused = crossing }];
    }
}
