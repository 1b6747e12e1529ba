using ArgoQc.Argo.Profiles;

namespace ArgoQc.Alerts;

/// <summary>
/// Follows one sensor with Page's cumulative sum. Each cycle adds its doubt less an allowance, so a few plain faults or many slight ones
/// raise an alert, and the cycle at which the sum last left zero is the onset.
/// </summary>
internal sealed class SensorWatch
{
    // Two plain faults on end pass the limit. docs/alerts.md says how these were chosen.
    private const double Allowance = 0.5;
    private const double Limit = 0.7;

    // An alert closes after so many cycles on end with less doubt than this.
    private const int RecoveryCycles = 5;
    private const double RecoveredDoubt = 0.3;

    private readonly Parameter _parameter;
    private readonly List<Alert> _alerts;
    private readonly List<CycleDecision> _sinceOnset = [];
    private double _sum;
    private int _soundCycles;
    private CycleDecision? _lastDoubted;

    /// <param name="open">The sensor's open alert, if the watch is taken up at <see cref="ResumeCycle"/>.</param>
    public SensorWatch(Parameter parameter, Alert? open = null)
    {
        _parameter = parameter;
        _alerts = open is null ? [] : [open];
    }

    public IReadOnlyList<Alert> Alerts => _alerts;

    /// <summary>The earliest cycle that the watch still remembers anything of; null if it remembers none.</summary>
    public int? ResumeCycle => (_alerts is [.., { IsOpen: true }] ? _lastDoubted : _sinceOnset.FirstOrDefault())?.Key.Cycle;

    /// <param name="cycles">One profile for each cycle, in order.</param>
    public SensorWatch Follow(IEnumerable<CycleDecision> cycles)
    {
        foreach (var cycle in cycles)
        {
            if (_alerts is [.., { IsOpen: true } open])
            {
                _alerts[^1] = Extend(open, cycle);
            }
            else
            {
                Accumulate(cycle);
            }
        }

        return this;
    }

    private void Accumulate(CycleDecision cycle)
    {
        if (cycle.Doubt(_parameter) is not { } doubt)
        {
            return;
        }

        _sum += doubt - Allowance;
        _sinceOnset.Add(cycle);
        if (_sum >= Limit)
        {
            _alerts.Add(AlertDiagnosis.Raise(_parameter, _sinceOnset));
            _lastDoubted = cycle;
            _soundCycles = 0;
        }

        if (_sum is <= 0 or >= Limit)
        {
            _sum = 0;
            _sinceOnset.Clear();
        }
    }

    private Alert Extend(Alert open, CycleDecision cycle)
    {
        switch (cycle.Doubt(_parameter))
        {
            case < RecoveredDoubt:
                _soundCycles++;
                break;
            case not null:
                _soundCycles = 0;
                _lastDoubted = cycle;
                break;
        }

        var isOpen = _soundCycles < RecoveryCycles;
        var last = isOpen ? cycle : _lastDoubted ?? cycle;
        return open with
        {
            IsOpen = isOpen,
            LastCycle = last.Key.Cycle,
            LastTime = last.Time ?? open.LastTime,
            Size = _lastDoubted == cycle ? AlertDiagnosis.SizeAfter(open, cycle) : open.Size,
        };
    }
}
