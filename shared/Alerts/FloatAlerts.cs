using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Alerts;

/// <summary>Where the search for a float's alerts can go on when cycles are added, without reading its whole life again.</summary>
/// <param name="LastCycle">The last that has been read.</param>
/// <param name="ResumeCycles">For each parameter, the first that must be read again.</param>
public sealed record AlertBookmark(int LastCycle, IReadOnlyList<int> ResumeCycles);

/// <summary>The failed sensors of a float, found from the model's decisions by reading its cycles in order and never ahead.</summary>
/// <param name="Bookmark">Null for a float without cycles, or with cycles that are numbered by time.</param>
public sealed record FloatAlerts(List<Alert> Alerts, AlertBookmark? Bookmark)
{
    private static readonly Parameter[] Sensors = Enum.GetValues<Parameter>();

    /// <param name="profiles">One float's, in key order, before any exclusion list or review.</param>
    public static List<Alert> Of(IEnumerable<DecidedProfile> profiles) => Of(profiles.Select(CycleDecision.Of));

    /// <inheritdoc cref="Of(IEnumerable{DecidedProfile})"/>
    public static List<Alert> Of(IEnumerable<CycleDecision> profiles) => Find([.. profiles]).Alerts;

    /// <inheritdoc cref="Of(IEnumerable{DecidedProfile})"/>
    public static FloatAlerts Find(IReadOnlyList<CycleDecision> profiles)
    {
        // Cycles numbered by time have no order among true ones.
        var series = OneForEachCycle(profiles).GroupBy(cycle => cycle.Key.IsCycleFromTime);
        var watches = series.SelectMany(cycles => Sensors.Select(parameter => new SensorWatch(parameter).Follow(cycles)));
        return Gather(closed: [], [.. watches], profiles);
    }

    /// <summary>Gives what <see cref="Find"/> would for the whole float.</summary>
    /// <param name="earlier">The alerts that came with the bookmark.</param>
    /// <param name="profiles">Those from its earliest cycle on, with the new ones, none of which is numbered by time.</param>
    public static FloatAlerts Resume(AlertBookmark bookmark, List<Alert> earlier, IReadOnlyList<CycleDecision> profiles)
    {
        SensorWatch Watch(Parameter parameter, int firstCycle)
        {
            var open = earlier.Find(alert => alert.IsOpen && alert.Parameter == parameter);
            return new SensorWatch(parameter, open).Follow(OneForEachCycle(profiles).Where(cycle => cycle.Key.Cycle >= firstCycle));
        }

        return Gather(earlier.FindAll(alert => !alert.IsOpen), [.. Sensors.Zip(bookmark.ResumeCycles, Watch)], profiles);
    }

    /// <summary>The ascent, where there is one.</summary>
    private static IEnumerable<CycleDecision> OneForEachCycle(IEnumerable<CycleDecision> profiles) =>
        profiles.Where(profile => profile.Key.IsPrimary).GroupBy(profile => profile.Key.Cycle).Select(cycle => cycle.Last());

    private static FloatAlerts Gather(List<Alert> closed, List<SensorWatch> watches, IReadOnlyList<CycleDecision> profiles)
    {
        var alerts = closed.Concat(watches.SelectMany(watch => watch.Alerts));
        List<Alert> inOrder = [.. alerts.OrderBy(alert => alert.RaisedCycle).ThenBy(alert => alert.Parameter)];
        if (watches.Count == 0 || profiles[^1].Key.IsCycleFromTime)
        {
            return new FloatAlerts(inOrder, Bookmark: null);
        }

        var last = profiles[^1].Key.Cycle;
        return new FloatAlerts(inOrder, new AlertBookmark(last, watches.ConvertAll(watch => watch.ResumeCycle ?? last + 1)));
    }
}
