using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;

namespace ArgoQc.Formats.Reading.Grouping;

/// <summary>A profile without its levels yet, and the rows that hold them.</summary>
internal sealed record RowGroup(ParsedProfile Draft, int[] Rows);

/// <summary>
/// Gathers rows, one for each level, into profiles, for tables and NetCDF alike. The rows of a profile need not lie together, but keep
/// their order. Rows with the same names, time and position make a profile, unless time or position is logged with each level.
/// </summary>
internal sealed class RowGrouper
{
    // Places that follow each other this closely are readings of a clock or a GPS during one cast.
    private const double LoggedDegrees = 0.02;
    private static readonly TimeSpan LoggedTime = TimeSpan.FromMinutes(5);

    // No cast pauses for so long, or moves so far between two levels.
    private const double CastDegrees = 0.2;
    private static readonly TimeSpan CastPause = TimeSpan.FromHours(3);

    private readonly Dictionary<RowNames, List<Run>> _runsByNames = [];
    private List<Run> _current = [];
    private int _rows;
    private string? _moored;

    /// <summary>Whether the rows are a glider's record, in which even a numbered profile may hold a dive and a climb.</summary>
    public bool IsGlider { get; init; }

    /// <summary>Takes the next row.</summary>
    public void Add(RowNames names, Place place)
    {
        if (_current is [.., var last] && last.Names == names)
        {
            // One object then serves all the rows of a long series.
            names = last.Names;
        }
        else if (_runsByNames.TryGetValue(names.Key, out var known))
        {
            _current = known;
        }
        else
        {
            _current = [];
            _runsByNames[names.Key] = _current;
            Limits.Check(_runsByNames.Count, Limits.MaxProfilesPerFile, "profiles");
        }

        _current.Add(new Run(names, IsGlider ? GliderFills.Without(place) : place, First: _rows, Count: 0));
        Repeat();
    }

    /// <summary>Takes a row that says the same as the one before it.</summary>
    public void Repeat()
    {
        _current[^1] = _current[^1] with { Count = _current[^1].Count + 1 };
        Skip();
    }

    /// <summary>Passes over a row that belongs to no profile. The next row must be added, not repeated.</summary>
    public void Skip()
    {
        _rows++;
        Limits.Check(_rows, Limits.MaxLevelsPerFile, "levels");
    }

    /// <summary>Takes back the last row.</summary>
    public void Undo()
    {
        _rows--;
        _current[^1] = _current[^1] with { Count = _current[^1].Count - 1 };
        if (_current[^1].Count == 0)
        {
            _current.RemoveAt(_current.Count - 1);
        }
    }

    /// <summary>The profiles, in the order of their first rows.</summary>
    public List<RowGroup> Finish(LevelColumns levels, List<string> warnings)
    {
        if (IsGlider)
        {
            GliderFills.Remove(levels, warnings);
        }

        List<RowGroup> groups = [];
        foreach (var runs in _runsByNames.Values.Where(runs => runs.Count > 0))
        {
            var places = runs.GroupBy(run => run.Place.Rounded).Select(alike => alike.ToList()).ToList();
            if (IsGlider || IsLoggedByLevel(places))
            {
                groups.AddRange(Series(runs).SelectMany(series => PartSeries(series, levels, warnings)));
            }
            else
            {
                groups.AddRange(places.Select(alike => new RowGroup(alike[0].Names.ToDraft(alike[0].Place), RowsOf(alike))));
            }

            Limits.Check(groups.Count, Limits.MaxProfilesPerFile, "profiles");
        }

        if (groups.Count == 0 && _moored is not null)
        {
            throw new UnreadableFileException(_moored);
        }

        return [.. groups.OrderBy(group => group.Rows[0])];
    }

    private static int[] RowsOf(List<Run> runs) => [.. runs.SelectMany(run => Enumerable.Range(run.First, run.Count))];

    private static bool IsLoggedByLevel(List<List<Run>> places)
    {
        if (places.Count < 2)
        {
            return false;
        }

        var names = places[0][0].Names;
        var isOneCast = names.Cast.Length > 0 && names.Station.Length > 0;
        var lone = places.Count(alike => alike is [{ Count: 1 }]);
        var close = places.Zip(places.Skip(1)).Count(pair => pair.First[0].Place.IsNear(pair.Second[0].Place, LoggedTime, LoggedDegrees));
        return isOneCast || lone == places.Count || (places.Count > 2 && 2 * Math.Max(lone, close) > places.Count);
    }

    /// <summary>Cuts a record of one name wherever it pauses or leaps.</summary>
    private static IEnumerable<List<Run>> Series(List<Run> runs)
    {
        var first = 0;
        var latest = Place.Unknown;
        for (var i = 0; i < runs.Count; i++)
        {
            var place = runs[i].Place;

            // One wrong fix or time cuts nothing.
            var isAway = !place.IsNear(latest, CastPause, CastDegrees);
            if (isAway && i + 1 < runs.Count && runs[i + 1].Place.IsNear(latest, CastPause, CastDegrees))
            {
                continue;
            }

            if (isAway)
            {
                yield return runs[first..i];
                first = i;
            }

            latest = isAway ? place : place.Or(latest);
        }

        yield return runs[first..];
    }

    private List<RowGroup> PartSeries(List<Run> runs, LevelColumns levels, List<string> warnings)
    {
        var names = runs[0].Names;
        var rows = RowsOf(runs);
        var duration = (runs[^1].Place.Time - runs[0].Place.Time)?.Duration() ?? TimeSpan.Zero;
        if (!IsGlider && names.Cycle is null && Mooring.Describe(rows, levels, duration) is { } moored)
        {
            _moored = $"{levels.Locate(rows[0])}: {moored}";
            warnings.Add(_moored);
            return [];
        }

        if (!IsGlider && (names.Cycle is not null || names.Direction is not null || IsBottleCast(names, rows.Length)))
        {
            return [new RowGroup(names.ToDraft(FirstPlace(runs, rows[0])), rows)];
        }

        const string ByLevel = "its time or position changes from level to level, so these do not part its profiles; "
            + "each profile takes those of its first row";
        if (!IsGlider && rows.Length > 1 && names is { Station: "", Cast: "", Profile: "" } && !warnings.Contains(ByLevel))
        {
            warnings.Add(ByLevel);
        }

        // A glider's record also has rows for its other sensors.
        var casts = IsGlider ? Casts.OfGlider(Array.FindAll(rows, levels.IsMeasured), levels) : Casts.OfShip(rows, levels, warnings);
        return casts.ConvertAll(cast =>
        {
            var start = FirstPlace(runs, cast.Rows[0]);
            var draft = names.ToDraft(start);
            if (cast.Rows.Length == 1)
            {
                return new RowGroup(draft, cast.Rows);
            }

            var runsBackwards = runs[RunOf(runs, cast.Rows[^1])].Place.Time < start.Time;
            var direction = cast.IsDownwards != runsBackwards ? Direction.Descending : Direction.Ascending;
            draft.Direction = names.Direction ?? direction;
            draft.IsSeries = true;
            return new RowGroup(draft, cast.Rows);
        });
    }

    private static bool IsBottleCast(RowNames names, int rows) =>
        (names.Station.Length > 0 || names.Cast.Length > 0) && rows <= WaterColumn.MostBottles;

    private static int RunOf(List<Run> runs, int row)
    {
        var found = runs.BinarySearch(runs[0] with { First = row }, Comparer<Run>.Create((a, b) => a.First.CompareTo(b.First)));
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>Under water there is often no position, and then the nearest row's serves.</summary>
    private static Place FirstPlace(List<Run> runs, int row)
    {
        const int Reach = 20_000;
        var run = RunOf(runs, row);
        var place = runs[run].Place;
        for (var away = 1; away < Math.Min(Reach, runs.Count) && (place.Time is null || double.IsNaN(place.Latitude)); away++)
        {
            place = place.Or(runs[Math.Max(0, run - away)].Place).Or(runs[Math.Min(runs.Count - 1, run + away)].Place);
        }

        return place;
    }

    /// <summary>Rows that follow each other and say the same.</summary>
    private readonly record struct Run(RowNames Names, Place Place, int First, int Count);
}
