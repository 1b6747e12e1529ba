using System.Security.Cryptography;
using System.Text;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Labelling;
using ArgoQc.Models.Paper;
using ArgoQc.Models.Training;

namespace ArgoQc.Study;

/// <summary>
/// The profiles of a study. Its rows are shuffled once, so that each training share is a run of first rows: a fit then reads only
/// that part of the features, and a larger share holds every smaller one.
/// </summary>
public sealed class Sample
{
    public const int MinimumProfiles = 100;
    private const string Kind = "delayed-mode primary profiles that span more than 1000 dbar";

    /// <param name="floats">Each float's profiles in key order. Those without labels serve only as history.</param>
    /// <exception cref="TrainingException">There are too few profiles, or the paper's split would have a side of one class.</exception>
    public Sample(IEnumerable<IReadOnlyList<ProfileReport>> floats, StudyPlan plan)
    {
        var labelled = floats.Where(reports => reports.Any(PaperLearner.Covers));
        Floats = plan.Quick ? Thin(labelled, plan.Seed) : [.. labelled];

        // The same order and shuffle as evaluate --random-split, so that the two agree.
        ProfileReport[] rows = [.. Floats.SelectMany(reports => reports).Where(PaperLearner.Covers).OrderBy(FoldOf)];
        new Random(plan.Seed).Shuffle(rows);

        // Between two shares the order is free. Grouping by fold lets a fit on other floats skip whole blocks.
        int[] cuts = [0, .. plan.Shares.Select(share => Cut(rows.Length, share)), rows.Length];
        Rows = [.. cuts.Zip(cuts.Skip(1)).SelectMany(band => rows[band.First..band.Second].OrderBy(FoldOf))];
        IsBad = [.. Rows.Select(report => Labels.IsBad(report) == true)];
        if (AtRandom(StudyPlan.PaperShare) is not { } split || rows.Length < MinimumProfiles)
        {
            throw new TrainingException(WhyUnusable());
        }

        Random = split;
        var folds = Folds.ByFloat(Rows);
        ByFloat = folds.Count > 1 && folds.TrueForAll(fold => CanLearn(fold.Training)) ? folds : [];
    }

    public IReadOnlyList<IReadOnlyList<ProfileReport>> Floats { get; }

    /// <summary>The labelled profiles that the paper's model covers.</summary>
    public ProfileReport[] Rows { get; }

    public bool[] IsBad { get; }

    /// <summary>The paper's split.</summary>
    public Split Random { get; }

    /// <summary>The folds by float; none if the floats outside some fold cannot be learned from.</summary>
    public IReadOnlyList<Split> ByFloat { get; }

    /// <summary>Null if the share is too small to learn from, or leaves only one class to judge.</summary>
    public Split? AtRandom(double share)
    {
        var cut = Cut(Rows.Length, share);
        var split = new Split([.. Enumerable.Range(0, cut)], [.. Enumerable.Range(cut, Rows.Length - cut)]);
        return CanLearn(split.Training) && IsBad[cut..].Distinct().Count() == 2 ? split : null;
    }

    /// <summary>A hash of all that a fit can depend on: every profile, every label and the order of the rows.</summary>
    public byte[] Fingerprint()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var report in Floats.SelectMany(reports => reports))
        {
            var profile = report.Profile;
            hash.AppendData(Encoding.UTF8.GetBytes($"{profile.Key} {profile.Time:O} {profile.Latitude} {profile.Longitude};"));
            hash.AppendData(ProfileCodec.PackLevels(profile));
            hash.AppendData(report.Labels is { } labels ? ProfileCodec.PackFlags(labels) : []);
        }

        hash.AppendData(Encoding.UTF8.GetBytes(string.Join(';', Rows.Select(report => report.Key))));
        return hash.GetHashAndReset();
    }

    private static int Cut(int rows, double share) => (int)Math.Round(share * rows);

    private static int FoldOf(ProfileReport report) => Folds.Of(report.Key.Platform);

    /// <summary>Draws whole floats, since the real-time tests and the combined model look back on earlier cycles.</summary>
    private static List<IReadOnlyList<ProfileReport>> Thin(IEnumerable<IReadOnlyList<ProfileReport>> floats, int seed)
    {
        var random = new Random(seed);
        var held = 0;
        var drawn = new PriorityQueue<IReadOnlyList<ProfileReport>, double>();
        foreach (var reports in floats)
        {
            drawn.Enqueue(reports, random.NextDouble());
            held += reports.Count;
            while (held - drawn.Peek().Count >= StudyPlan.QuickProfiles)
            {
                held -= drawn.Dequeue().Count;
            }
        }

        List<IReadOnlyList<ProfileReport>> kept = held > StudyPlan.QuickProfiles
            ? [[.. drawn.Dequeue().SkipLast(held - StudyPlan.QuickProfiles)]]
            : [];
        kept.AddRange(drawn.UnorderedItems.Select(item => item.Element));
        return [.. kept.OrderBy(reports => reports[0].Key)];
    }

    private bool CanLearn(int[] training) => TrainingSet.ValidationError(Array.ConvertAll(training, row => IsBad[row]), Kind) is null;

    private string WhyUnusable()
    {
        var all = Rows.Length;
        if (all < MinimumProfiles)
        {
            return $"a study needs {MinimumProfiles} or more {Kind}, and there are {all}";
        }

        var bad = IsBad.Count(isBad => isBad);
        var rare = Math.Min(bad, all - bad);
        if (rare == 0)
        {
            return $"a study needs both normal and bad profiles, and all {all:N0} {Kind} are {(bad == 0 ? "normal" : "bad")}";
        }

        var rareClass = 2 * bad < all ? "bad" : "normal";
        return $"only {rare} of the {all:N0} {Kind} are {rareClass}: too few to fall on both sides of the split";
    }
}
