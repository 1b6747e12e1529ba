using ArgoQc.Geography;
using ArgoQc.Models.Training;

namespace ArgoQc.Evaluation.Hindsight;

/// <summary>The calibration's corrections against the reviewers', in one group. A figure with nothing to count is null.</summary>
/// <param name="Corrected">The profiles whose reviewer's correction lies between 0.02 and 0.5 in size.</param>
/// <param name="WithoutNumber">Those of them that the calibration rejects or cannot tell. The next four figures leave them out.</param>
/// <param name="RealTimeMeanMiss">That of the model's own correction, on the same profiles where it gives one.</param>
/// <param name="Needless">The share of those that the reviewer left below 0.005 which are corrected by over 0.01.</param>
public sealed record CalibrationGroup(
    string Group, int Corrected, int WithoutNumber, double? MeanMiss, double? RealTimeMeanMiss, double? WithinOneHundredth,
    double? WithinTwoErrors, int Uncorrected, double? Needless, double? StepsInHundredCycles);

/// <param name="Recovered">The share of the floats whose correction lies within 0.007 of the planted one, on average.</param>
/// <param name="ChangeRecovered">The same for the change in their correction.</param>
/// <param name="Placed">The share in which the jump is found within two cycles; null for a drift.</param>
public sealed record PlantedCalibration(string Fault, int Floats, double Recovered, double ChangeRecovered, double? Placed);

/// <summary>How well the calibration with hindsight does.</summary>
/// <param name="MostDifferent">The floats whose corrections lie furthest from the reviewers' in sum, the furthest first.</param>
public sealed record CalibrationSkill(
    IReadOnlyList<CalibrationGroup> Groups, IReadOnlyList<PlantedCalibration> Planted, IReadOnlyList<string> MostDifferent)
{
    private const double PlantedTolerance = 0.007;
    private const int FloatsNamed = 20;

    // The fit's constants were chosen on these folds.
    private static readonly int[] TunedFolds = [1, 2];

    /// <summary>Null if no float was calibrated.</summary>
    internal static CalibrationSkill? Of(List<HindsightFloat> floats)
    {
        var profiles = floats.SelectMany(one => one.Profiles).ToList();
        if (profiles.Count == 0)
        {
            return null;
        }

        var centres = profiles.GroupBy(one => one.Judged.Report.DataCentre).OrderBy(centre => centre.Key, StringComparer.Ordinal);
        CalibrationGroup[] groups =
        [
            Measure("all floats", profiles),
            Measure("folds 0, 3 and 4", profiles.Where(one => !TunedFolds.Contains(Folds.Of(one.Judged.Report.Key.Platform)))),
            .. Enum.GetValues<Ocean>().Select(
                ocean => Measure(Evaluation.Groups.NameOfOcean(ocean), profiles.Where(one => one.Judged.Ocean == ocean))),
            .. centres.Select(centre => Measure(Evaluation.Groups.NameOfCentre(centre.Key), centre)),
        ];
        var differences = profiles.GroupBy(one => one.Judged.Report.Key.Platform)
            .OrderByDescending(ofFloat => ofFloat.Sum(one => one.Miss));
        return new CalibrationSkill(
            Array.FindAll(groups, group => group.Corrected + group.Uncorrected > 0),
            [.. floats.SelectMany(one => one.Planted).GroupBy(planted => planted.Fault).Select(Measure)],
            [.. differences.Take(FloatsNamed).Select(ofFloat => ofFloat.Key)]);
    }

    private static PlantedCalibration Measure(IGrouping<string, PlantedDrift> planted) => new(
        planted.Key,
        planted.Count(),
        Recovered: planted.Average(one => one.Miss <= PlantedTolerance ? 1.0 : 0),
        ChangeRecovered: planted.Average(one => one.MissOfChange <= PlantedTolerance ? 1.0 : 0),
        Placed: Share(planted.Select(one => one.IsPlaced)));

    private static CalibrationGroup Measure(string name, IEnumerable<HindsightProfile> group)
    {
        var profiles = group.ToList();
        var counted = profiles.FindAll(one => one.Judged.IsCounted);
        var corrected = counted.FindAll(one => CorrectionSkill.IsCorrected(one.Judged.Report.PsalCorrection));
        var numbered = corrected.FindAll(one => one.Correction is not null);
        var ours = CorrectionSkill.Of(counted.Select(one => (one.Judged.Report.PsalCorrection, one.Correction, one.Error)));
        return new CalibrationGroup(
            name,
            corrected.Count,
            WithoutNumber: corrected.Count - numbered.Count,
            ours?.MeanMiss,
            RealTimeMeanMiss: CorrectionSkill.Of(numbered.Select(one => one.Judged))?.MeanMiss,
            WithinOneHundredth: Share(numbered.Select(one => (bool?)(one.Miss <= 0.01))),
            ours?.CorrectedWithinTwoErrors,
            ours?.Uncorrected ?? 0,
            ours?.Needless,
            StepsInHundredCycles: 100 * Share(profiles.Select(one => one.IsStep)));
    }

    private static double? Share(IEnumerable<bool?> outcomes) => outcomes.OfType<bool>().Average(holds => (double?)(holds ? 1 : 0));
}
