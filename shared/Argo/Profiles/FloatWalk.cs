namespace ArgoQc.Argo.Profiles;

/// <summary>Carries a float's history through its profiles in key order. A profile looks back on earlier cycles alone.</summary>
/// <param name="empty">The history of a new float.</param>
public sealed class FloatWalk<THistory>(THistory empty)
{
    private readonly THistory _empty = empty;
    private THistory _beforeCycle = empty;
    private int? _cycle;

    /// <summary>With the profiles of the present cycle that have been met.</summary>
    public THistory Latest { get; set; } = empty;

    /// <summary>Goes on to a cycle, or stays in it, and returns the history of those before it.</summary>
    public THistory Before(int cycle)
    {
        if (_cycle is { } last && last != cycle)
        {
            // Cycles numbered by time have no order among true ones.
            if (ProfileKey.IsFromTime(cycle) != ProfileKey.IsFromTime(last))
            {
                Latest = _empty;
            }

            _beforeCycle = Latest;
        }

        _cycle = cycle;
        return _beforeCycle;
    }

    /// <summary>Takes up another walk at the start of a cycle.</summary>
    /// <param name="history">What <see cref="Before"/> gave for that cycle.</param>
    public void Resume(int cycle, THistory history)
    {
        _cycle = cycle;
        _beforeCycle = history;
        Latest = history;
    }
}
