using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Alerts;

/// <summary>Finds the failed sensors of a float from the model's decisions, reading its cycles in order and never ahead.</summary>
public static class FloatAlerts
{
    /// <param name="profiles">One float's, in key order, before any exclusion list or review.</param>
    public static List<Alert> Of(IEnumerable<DecidedProfile> profiles) => Of(profiles.Select(CycleDecision.Of));

    /// <inheritdoc cref="Of(IEnumerable{DecidedProfile})"/>
    public static List<Alert> Of(IEnumerable<CycleDecision> profiles)
    {
        // One profile for each cycle: the ascent, where there is one.
        var cycles = profiles.Where(profile => profile.Key.IsPrimary).GroupBy(profile => profile.Key.Cycle).Select(cycle => cycle.Last());

        // Cycles numbered by time have no order among true ones.
        var series = cycles.GroupBy(cycle => cycle.Key.IsCycleFromTime);
        var alerts = series.SelectMany(some => Enum.GetValues<Parameter>().SelectMany(parameter => SensorWatch.Follow(parameter, some)));
        return [.. alerts.OrderBy(alert => alert.RaisedCycle).ThenBy(alert => alert.Parameter)];
    }
}
