using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Algebra;
using ArgoQc.Models.Faults.Deciding;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Models.Faults.Training;

/// <summary>A fit on some rows, with the examples that its profile trees learned from.</summary>
public sealed record Fit(FaultParts Parts, IReadOnlyList<ProfileExample> Examples);

/// <summary>The floats that training was given, prepared once for any number of fits on their reviewed profiles.</summary>
public sealed class TrainingFloats
{
    // Until reviewed profiles say otherwise, one of so few levels is faulty in nine cases of ten.
    private const double TooFewLevelsPrior = 0.9;
    private const double PriorProfiles = 5;

    private readonly Constants _constants = new();
    private readonly List<List<Profile>> _profiles;
    private readonly List<List<LevelExample>> _levels;
    private readonly int _seed;
    private readonly CancellationToken _cancellation;

    /// <param name="reports">Whole floats in key order.</param>
    public TrainingFloats(
        IReadOnlyList<ProfileReport> reports, Label label, int seed, IProgress<string>? progress, CancellationToken cancellation)
    {
        _seed = seed;
        _cancellation = cancellation;
        var floats = reports.GroupBy(report => report.Key.Platform).Select(ofFloat => ofFloat.ToList()).ToList();
        var done = 0;
        List<(TrainingRow Row, List<LevelExample> Levels)> Prepare((int Source, List<ProfileReport> Reports) ofFloat)
        {
            progress?.Report($"features: {Interlocked.Increment(ref done):N0} of {floats.Count:N0} floats");
            var random = RandomFor(ofFloat.Source);
            List<(TrainingRow, List<LevelExample>)> rows = [];
            foreach (var report in ofFloat.Reports)
            {
                if (FaultLabel.Of(report, label) is { } reviewed)
                {
                    var shape = new Shape(Screening.Of(report.Profile).Column);
                    var row = new TrainingRow(ofFloat.Source, report, reviewed, shape);
                    rows.Add((row, LevelFitting.Pick(row, shape, ofFloat.Reports.Count, _constants, random)));
                }
            }

            return rows;
        }

        var prepared = Cores.Map([.. floats.Index()], Prepare, cancellation).SelectMany(rows => rows).ToList();
        _profiles = floats.ConvertAll(ofFloat => ofFloat.ConvertAll(report => report.Profile));
        _levels = prepared.ConvertAll(pair => pair.Levels);
        Rows = prepared.ConvertAll(pair => pair.Row);
    }

    /// <summary>The reviewed profiles, in key order.</summary>
    public IReadOnlyList<TrainingRow> Rows { get; }

    /// <summary>The climatology and all trees see the chosen rows alone.</summary>
    public Fit Fit(int[] chosen, TreeFitter fitter)
    {
        var rows = Array.ConvertAll(chosen, row => Rows[row]);
        var levels = LevelFitting.Fit([.. chosen.SelectMany(row => _levels[row])], fitter);
        var extractor = new FeatureExtractor(levels, ClimatologyBuilder.Learn(rows, _constants), _constants);

        // The profile trees read the level trees' scores, so those must come from trees that never saw the float.
        List<ProfileExample> examples = [];
        var floats = rows.GroupBy(row => row.Source).ToList();
        foreach (var half in floats.Index().GroupBy(pair => pair.Index % 2, pair => pair.Item))
        {
            var sources = half.Select(ofFloat => ofFloat.Key).ToHashSet();
            var others = chosen.Where(row => !sources.Contains(Rows[row].Source)).SelectMany(row => _levels[row]);
            var unseen = floats.Count > 1 ? levels with { Rejected = LevelFitting.FitRejected(others, fitter) } : levels;
            foreach (var ofFloat in half)
            {
                _cancellation.ThrowIfCancellationRequested();
                var maker = new ExampleMaker(extractor with { Levels = unseen.WithoutConventions() }, RandomFor(ofFloat.Key));
                examples.AddRange(maker.Make(_profiles[ofFloat.Key], ofFloat.ToDictionary(row => row.Report.Key)));
            }
        }

        var fitting = new ProfileFitting(examples, fitter);
        var trees = fitting.FitTrees(hidden: []);
        var parts = new FaultParts(extractor, trees, fitting.FitLimits(), TooFewLevels(rows), Calibration.Unmeasured);
        return new Fit(parts, examples);
    }

    /// <summary>A model's decision on each chosen row in turn.</summary>
    public IEnumerable<Decision> Decide(QcModel model, int[] chosen) =>
        ForEachRow(chosen, model.Decide).Select(pair => pair.Result);

    /// <summary>The full profiles among the chosen rows, and each again without their neighbours.</summary>
    public List<HeldOutProfile> Measure(FaultParts parts, int[] chosen)
    {
        IEnumerable<HeldOutProfile> MeasureWith(FeatureExtractor extractor, int[] rows) =>
            from pair in ForEachRow(rows, extractor.Walk)
            where pair.Row.IsFull
            select new HeldOutProfile(pair.Row, parts, Measurements.Of(pair.Result), Ruling.IsRejected(pair.Result));

        var extractor = parts.Extractor with { Levels = parts.Extractor.Levels.WithoutConventions() };
        var byAtlas = MeasureWith(extractor with { Climatology = extractor.Climatology.WithoutNeighbours() }, chosen);
        return [.. MeasureWith(extractor, chosen), .. byAtlas.Select(profile => profile with { IsByAtlas = true })];
    }

    private static double TooFewLevels(TrainingRow[] rows)
    {
        static bool IsStub(ProfileReport report) => report is { Key.IsPrimary: true, Profile.Levels: > 0 and <= ProfileLengths.FewLevels };
        var tooFew = Array.FindAll(rows, row => !row.IsFull && IsStub(row.Report));
        var faulty = tooFew.Count(row => row.Label.IsFaulty == true);
        return (faulty + (TooFewLevelsPrior * PriorProfiles)) / (tooFew.Length + PriorProfiles);
    }

    /// <param name="walk">Gives a result for each of a float's profiles.</param>
    private IEnumerable<(TrainingRow Row, T Result)> ForEachRow<T>(int[] chosen, Func<IReadOnlyList<Profile>, IEnumerable<T>> walk)
    {
        foreach (var ofFloat in chosen.Select(row => Rows[row]).GroupBy(row => row.Source))
        {
            _cancellation.ThrowIfCancellationRequested();
            var rows = ofFloat.ToDictionary(row => row.Report.Key);
            var profiles = _profiles[ofFloat.Key];
            foreach (var (profile, result) in profiles.Zip(walk(profiles)))
            {
                if (rows.TryGetValue(profile.Key, out var row))
                {
                    yield return (row, result);
                }
            }
        }
    }

    private Random RandomFor(int source) => new(unchecked((_seed * 1_000_003) + source));
}
