using ArgoQc.Argo.Profiles;

namespace ArgoQc.Models.Faults.Judging;

/// <summary>Carries a float's history through its profiles in key order. A profile sees the primary ones of earlier cycles alone.</summary>
public sealed class FloatWalk
{
    private History _beforeCycle = History.Empty;
    private History _latest = History.Empty;
    private ProfileKey? _last;

    /// <summary>The history for the next profile.</summary>
    public History Before(ProfileKey key)
    {
        if (_last is { } last && last.Cycle != key.Cycle)
        {
            // Cycles numbered by time have no order among true ones.
            if (key.IsCycleFromTime && !last.IsCycleFromTime)
            {
                _latest = History.Empty;
            }

            _beforeCycle = _latest;
        }

        _last = key;
        return _beforeCycle;
    }

    public void Add(Evidence evidence)
    {
        if (evidence.Description.Profile.Key.IsPrimary)
        {
            _latest = _latest.Add(CycleSummary.Of(evidence), evidence.Offsets);
        }
    }

    /// <summary>Takes the next primary profile from its summary alone.</summary>
    public void Add(CycleSummary summary, Constants constants)
    {
        var offsets = Before(summary.Tests.Key).Offsets;
        if (summary.Water is { } water)
        {
            offsets = offsets.Add(water.Offset, water.OffsetError, water.Cycle.Station, constants);
        }

        _latest = _latest.Add(summary, offsets);
    }
}
