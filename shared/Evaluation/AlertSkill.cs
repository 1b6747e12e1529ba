using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Measures;
using ArgoQc.Models.Labelling;
using ArgoQc.Models.Training;

namespace ArgoQc.Evaluation;

/// <summary>Alerts against the reviewers' flags, on one group of floats. A figure with nothing to count is null.</summary>
/// <param name="Failed">The floats with ten gross or offset cycles on end.</param>
/// <param name="Found">Those with an alert that is raised by the end of such a run and reaches into it.</param>
/// <param name="MedianDelay">The cycles from the start of a found float's first run to that alert; 0 if it came earlier.</param>
/// <param name="Healthy">The floats with 30 cycles or more, at most two of them gross or offset and at most two unclear.</param>
/// <param name="Alerted">The healthy ones with any alert.</param>
public sealed record AlertSkill(string Group, int Failed, int Found, double? MedianDelay, int Healthy, int Alerted)
{
    /// <summary>The share of the cycles under an alert, from its onset to its end, that are suspect or bad.</summary>
    public double? Flagged { get; init; }

    /// <summary>How often in 100 such cycles one is flagged and the next is not, or the reverse.</summary>
    public double? ChangesOfMind { get; init; }

    public static List<AlertSkill> Measure(IReadOnlyList<AlertedFloat> floats, bool byFold) =>
    [
        Of("all floats", floats),
        .. Enumerable.Range(0, byFold ? Folds.Count : 0)
            .Select(fold => Of($"fold {fold}", [.. floats.Where(one => Folds.Of(one.Platform) == fold)])),
    ];

    internal static double? Median(IEnumerable<int> values) =>
        values.Select(value => (float)value).ToArray() is [_, ..] all ? Robust.Median(all) : null;

    private static AlertSkill Of(string group, IReadOnlyList<AlertedFloat> floats)
    {
        var delays = floats.Select(one => one.Delay()).OfType<int>().ToList();
        var covered = floats.SelectMany(one => one.FlaggedUnderAlerts()).ToList();
        var cycles = covered.Sum(run => run.Count);
        var changes = covered.Sum(run => run.Zip(run.Skip(1)).Count(pair => pair.First != pair.Second));
        return new AlertSkill(
            group,
            Failed: floats.Count(one => one.Failures.Count > 0),
            Found: delays.Count,
            MedianDelay: Median(delays),
            Healthy: floats.Count(one => one.IsHealthy),
            Alerted: floats.Count(one => one.IsHealthy && one.Alerts.Count > 0))
        {
            Flagged = cycles == 0 ? null : (double)covered.Sum(run => run.Count(isFlagged => isFlagged)) / cycles,
            ChangesOfMind = cycles == 0 ? null : 100.0 * changes / cycles,
        };
    }
}

/// <summary>Alerts against an exclusion list, whose start dates were often set afterwards.</summary>
/// <param name="Listed">The floats with a cycle for which the list gives flag 3 or 4.</param>
/// <param name="Found">Those with an alert that lasts until the list's start date or later.</param>
/// <param name="Earlier">Those whose alert was raised before that date.</param>
/// <param name="MedianDays">From that date to the alert; negative if the alert came first.</param>
public sealed record ExclusionSkill(int Listed, int Found, int Earlier, double? MedianDays)
{
    public static ExclusionSkill Of(IEnumerable<AlertedFloat> floats, ExclusionList list)
    {
        var listed = 0;
        List<int> days = [];
        foreach (var one in floats)
        {
            var rows = list.Of(one.Platform).Where(row => row.IsDoubt && one.Times.Any(row.Holds));
            if (rows.MinBy(row => row.Start)?.Start.ToDateTime(TimeOnly.MinValue) is { } start)
            {
                listed++;
                if (one.Alerts.Where(alert => alert.LastTime >= start).Min(alert => alert.RaisedTime) is { } raised)
                {
                    days.Add((raised.Date - start).Days);
                }
            }
        }

        return new ExclusionSkill(listed, days.Count, days.Count(count => count < 0), AlertSkill.Median(days));
    }
}

/// <summary>A float's alerts beside what its reviewers made of its ascending primary profiles.</summary>
public sealed class AlertedFloat
{
    private const int FailedRun = 10;
    private const int HealthyCycles = 30;
    private const int HealthyLapses = 2;

    private readonly List<JudgedProfile> _cycles;

    /// <param name="profiles">One float's, in key order.</param>
    public AlertedFloat(IReadOnlyList<JudgedProfile> profiles)
    {
        Platform = profiles[0].Report.Key.Platform;
        Alerts = FloatAlerts.Of(profiles.Select(judged => new DecidedProfile(judged.Report, judged.Decision)));
        var cycles = profiles.Where(judged => judged.Report.Key is { IsPrimary: true, Direction: Direction.Ascending }).ToList();
        _cycles = cycles;
        Times = cycles.ConvertAll(judged => judged.Report.Profile.Time);
        IsHealthy = cycles.Count >= HealthyCycles
            && cycles.Count(HasFailed) <= HealthyLapses
            && cycles.Count(judged => judged.Review.Kind == ReviewKind.Unclear) <= HealthyLapses;
        for (var first = 0; first < cycles.Count; first++)
        {
            var length = cycles.Skip(first).TakeWhile(HasFailed).Count();
            if (length >= FailedRun)
            {
                Failures.Add((cycles[first].Report.Key.Cycle, cycles[first + length - 1].Report.Key.Cycle));
            }

            first += length;
        }
    }

    internal string Platform { get; }

    internal List<Alert> Alerts { get; }

    internal List<DateTime?> Times { get; }

    internal bool IsHealthy { get; }

    internal List<(int FirstCycle, int LastCycle)> Failures { get; } = [];

    /// <summary>Null unless the float failed and was found.</summary>
    internal int? Delay() => Alerts
        .Where(alert => Failures.Exists(run => alert.RaisedCycle <= run.LastCycle && alert.LastCycle >= run.FirstCycle))
        .Min(alert => (int?)Math.Max(0, alert.RaisedCycle - Failures[0].FirstCycle));

    /// <summary>For each alert, whether each of its cycles is flagged.</summary>
    internal IEnumerable<List<bool>> FlaggedUnderAlerts() => Alerts.Select(alert => _cycles
        .Where(judged => judged.Report.Key.Cycle >= alert.FirstCycle && judged.Report.Key.Cycle <= alert.LastCycle)
        .Select(judged => judged.Decision.Verdict.IsAlarm())
        .ToList());

    private static bool HasFailed(JudgedProfile judged) => judged.Review.Kind is ReviewKind.Gross or ReviewKind.Offset;
}
