using ArgoQc.Formats.Reading.Grouping;
using ArgoQc.Formats.Reading.Vocabulary;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>Works out which profile each row of a table belongs to, from its cells and from the rows and lines above it.</summary>
internal sealed class RowIdentities(Header header, CellReader cells, RowGrouper grouper)
{
    // From the widest to the narrowest. An empty cell repeats the one above, unless a name that is wider has changed.
    private static readonly Role[][] Tiers =
    [
        [Role.Platform, Role.Cruise],
        [Role.Cycle, Role.Station],
        [Role.Cast, Role.Profile, Role.Direction, Role.Scheme],
        [Role.Date, Role.Year, Role.Month],
    ];

    private static readonly Role[] OfPlace = [Role.Time, Role.Hour, Role.Minute, Role.Second, Role.Latitude, Role.Longitude];

    private readonly Role[] _roles = [.. Tiers.SelectMany(tier => tier).Concat(OfPlace).Where(header.Has)];
    private RowNames _namesAbove = new();
    private Place _placeAbove = Place.Unknown;
    private string _clockAbove = "";
    private Row? _previous;
    private bool _isPreviousAlone;

    public bool HasColumns => _roles.Length > 0;

    /// <summary>Starts a table, whose rows get from these lines what their own cells lack.</summary>
    public void StartSection(KeyValueLines lines, List<string> warnings)
    {
        var names = lines.Names(warnings);
        var isApart = !HasColumns || lines.NamesProfile;
        _namesAbove = names with
        {
            Platform = Or(names.Platform, _namesAbove.Platform),
            Cruise = Or(names.Cruise, _namesAbove.Cruise),
            Section = _namesAbove.Section + (isApart ? 1 : 0),
        };
        _placeAbove = lines.Place(warnings);
        _clockAbove = lines.Text(Role.Time);
        _previous = null;
    }

    public void Add(Row row)
    {
        if (_previous is not null && IsRepeat(row, _previous))
        {
            grouper.Repeat();
            _isPreviousAlone = false;
            return;
        }

        // The first row had a gap that the second fills.
        var fillsGap = _isPreviousAlone && _previous is not null && IsRepeat(_previous, row);
        _previous = _previous is null ? row : FillDown(row, _previous);
        if (fillsGap)
        {
            grouper.Undo();
        }

        grouper.Add(NamesOf(_previous), PlaceOf(_previous));
        if (fillsGap)
        {
            grouper.Repeat();
        }

        _isPreviousAlone = !fillsGap;
    }

    private static string Or(string text, string other) => text.Length > 0 ? text : other;

    /// <summary>People write what holds for a whole profile only in its first row.</summary>
    private bool IsRepeat(Row row, Row earlier) =>
        Array.TrueForAll(_roles, role => row[header[role]] == earlier[header[role]] || cells.Text(row, role).Length == 0);

    private Row FillDown(Row row, Row above)
    {
        string[] filled = [.. row.Cells];
        foreach (var tier in Tiers)
        {
            var columns = tier.Select(role => header[role]).Where(column => column >= 0 && column < filled.Length).ToList();
            if (columns.Exists(column => row[column].Length > 0 && row[column] != above[column]))
            {
                break;
            }

            columns.ForEach(column => filled[column] = above[column]);
        }

        return row with { Cells = filled };
    }

    private RowNames NamesOf(Row row)
    {
        var own = cells.Names(row);
        return own with
        {
            Platform = Or(own.Platform, _namesAbove.Platform),
            Cycle = own.Cycle ?? _namesAbove.Cycle,
            Direction = own.Direction ?? _namesAbove.Direction,
            Cruise = Or(own.Cruise, _namesAbove.Cruise),
            Station = Or(own.Station, _namesAbove.Station),
            Cast = Or(own.Cast, _namesAbove.Cast),
            Profile = Or(own.Profile, _namesAbove.Profile),
            Section = _namesAbove.Section,
            DataMode = header.Has(Role.Mode) ? own.DataMode : _namesAbove.DataMode,
            DataCentre = Or(own.DataCentre, _namesAbove.DataCentre),
        };
    }

    private Place PlaceOf(Row row)
    {
        // The date may stand above the table and the clock in it, or the other way round. A bare number is then the time into the cast.
        var clock = cells.Text(row, Role.Time);
        if (_placeAbove.Time is { } start && !header.Has(Role.Date) && (DateText.IsTimeOfDay(clock) || cells.IsElapsed(row)))
        {
            var time = DateText.IsTimeOfDay(clock) ? DateText.Parse($"{start:yyyy-MM-dd} {clock}", dayFirst: true) : start;
            return cells.Position(row).Or(_placeAbove with { Time = time < start.AddHours(-12) ? time?.AddDays(1) : time });
        }

        var place = cells.Place(row).Or(_placeAbove);
        if (!header.Has(Role.Time) && place.Time is { TimeOfDay.Ticks: 0 } day && DateText.IsTimeOfDay(_clockAbove))
        {
            return place with { Time = DateText.Parse($"{day:yyyy-MM-dd} {_clockAbove}", dayFirst: true) ?? day };
        }

        return place;
    }
}
