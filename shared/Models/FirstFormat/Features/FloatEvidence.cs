using ArgoQc.Argo.Profiles;
using ArgoQc.RealTime;

namespace ArgoQc.Models.FirstFormat.Features;

/// <summary>All that is known of a profile before anything is learned.</summary>
internal sealed record Evidence(Sounding Sounding, Sketch Sketch, RealTimeResult Tests, Past Past)
{
    public const int MinimumLevels = 3;

    public bool IsEnough => Sounding.Count >= MinimumLevels;

    public LevelFeatures LevelFeatures() => new(Sounding, Tests, Past);
}

/// <summary>Gathers the evidence on profiles of one float, sketching each earlier cycle once. An instance serves one thread.</summary>
internal sealed class FloatEvidence
{
    private readonly FloatHistory _history;
    private readonly RealTimeQc _tests;
    private readonly Sketch[] _sketches;
    private int _sketched;

    /// <param name="profiles">The float's profiles in key order.</param>
    public FloatEvidence(IEnumerable<Profile> profiles)
    {
        _history = new FloatHistory(profiles);
        (_tests, _sketches) = (new RealTimeQc(_history), new Sketch[_history.Count]);
    }

    public Evidence On(Profile profile)
    {
        var (start, end) = _history.Before(profile.Key);
        for (; _sketched < end; _sketched++)
        {
            _sketches[_sketched] = new Sketch(new Sounding(_history[_sketched]));
        }

        var sounding = new Sounding(profile);
        var sketch = new Sketch(sounding);
        if (_sketched < _history.Count && ReferenceEquals(_history[_sketched], profile))
        {
            _sketches[_sketched++] = sketch;
        }

        // A secondary profile samples in its own way, so it would always differ from the primary ones before it.
        var past = new Past(new ArraySegment<Sketch>(_sketches, start, profile.Key.IsPrimary ? end - start : 0));
        return new Evidence(sounding, sketch, _tests.Run(sounding.Column), past);
    }
}
