using ArgoQc.Argo.Profiles;
using ArgoQc.RealTime;

namespace ArgoQc.Models.FirstFormat.Features;

/// <summary>All that is known of a profile before anything is learned.</summary>
internal sealed record Evidence(FilledProfile Filled, CycleSummary Summary, RealTimeResult Tests, History History)
{
    public const int MinimumLevels = 3;

    public bool IsEnough => Filled.Count >= MinimumLevels;

    public LevelFeatures LevelFeatures() => new(Filled, Tests, History);
}

/// <summary>Gathers the evidence on profiles of one float, summarising each earlier cycle once. An instance serves one thread.</summary>
internal sealed class FloatEvidence
{
    private readonly FloatHistory _profiles;
    private readonly RealTimeQc _tests;
    private readonly CycleSummary[] _summaries;
    private int _summarised;

    /// <param name="profiles">The float's profiles in key order.</param>
    public FloatEvidence(IEnumerable<Profile> profiles)
    {
        _profiles = new FloatHistory(profiles);
        _tests = new RealTimeQc(_profiles);
        _summaries = new CycleSummary[_profiles.Count];
    }

    public Evidence On(Profile profile)
    {
        var (start, end) = _profiles.Before(profile.Key);
        for (; _summarised < end; _summarised++)
        {
            _summaries[_summarised] = new CycleSummary(new FilledProfile(_profiles[_summarised]));
        }

        var filled = new FilledProfile(profile);
        var summary = new CycleSummary(filled);
        if (_summarised < _profiles.Count && ReferenceEquals(_profiles[_summarised], profile))
        {
            _summaries[_summarised] = summary;
            _summarised++;
        }

        // A secondary profile samples in its own way, so it would always differ from the primary ones before it.
        var history = new History(new ArraySegment<CycleSummary>(_summaries, start, profile.Key.IsPrimary ? end - start : 0));
        return new Evidence(filled, summary, _tests.Run(filled.Column), history);
    }
}
