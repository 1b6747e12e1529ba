using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Checking.Plots;
using ArgoQc.Models;
using ArgoQc.Models.Faults.Judging;

namespace ArgoQc.Checking.Report;

/// <summary>Gathers what <c>check --report</c> shows, a float at a time. It keeps only the profiles that it may plot.</summary>
/// <param name="mostPlots">Of profiles, and also of floats with alerts.</param>
public sealed class CheckReport(QcModel model, int mostPlots)
{
    public const int DefaultPlots = 60;

    private readonly List<FloatSummary> _floats = [];
    private readonly Dictionary<string, string> _floatPlots = [];
    private List<Candidate> _candidates = [];

    /// <param name="decided">All of one float's profiles, in key order.</param>
    public void Add(FloatSummary summary, IReadOnlyList<DecidedProfile> decided)
    {
        _floats.Add(summary);
        var profiles = decided.Select(one => one.Report.Profile).ToList();
        if (summary.Alerts.Count > 0 && _floatPlots.Count < mostPlots && DeepSalinity.Of(ProfileReferences.Of(model, profiles)) is { } deep)
        {
            _floatPlots[summary.Platform] = ReportFigures.OfFloat($"float{_floatPlots.Count}", deep, summary.Alerts, decided);
        }

        // Each float's worst comes before any float's second worst, so that one failed sensor cannot fill the page.
        var flagged = decided.Where(one => one.Decision.Verdict.IsAlarm()).OrderBy(one => one.Decision.Score);
        _candidates.AddRange(flagged.Select((one, rank) => new Candidate(one, rank, profiles)));
        _candidates = [.. _candidates.OrderBy(one => one.Rank).ThenBy(one => one.Decided.Decision.Score).Take(mostPlots)];
    }

    /// <param name="problems">The inputs that could not be read.</param>
    /// <param name="warnings">What the readers guessed or left out.</param>
    /// <param name="isExcluded">Whether an exclusion list covers an alert.</param>
    public string ToHtml(IReadOnlyList<string> problems, IReadOnlyList<string> warnings, Func<Alerts.Alert, bool> isExcluded)
    {
        List<PlottedProfile> plotted = [];
        foreach (var ofFloat in _candidates.OrderBy(one => one.Decided.Report.Key).GroupBy(one => one.Float))
        {
            var last = ofFloat.Last().Decided.Report.Key;
            var references = ProfileReferences.Of(model, ofFloat.Key.TakeWhile(profile => profile.Key <= last))
                .ToDictionary(one => one.Key, one => one.Curves);
            foreach (var (decided, _, _) in ofFloat)
            {
                var curves = references.GetValueOrDefault(decided.Report.Key) ?? [];
                plotted.Add(new PlottedProfile(decided, ReportFigures.OfProfile($"profile{plotted.Count}", decided, curves)));
            }
        }

        return new ReportPage(model.Id, _floats, _floatPlots, plotted, problems, warnings, isExcluded).ToHtml();
    }

    /// <param name="Rank">0 for its float's worst.</param>
    private sealed record Candidate(DecidedProfile Decided, int Rank, List<Profile> Float);
}

internal sealed record PlottedProfile(DecidedProfile Decided, string Svg);
