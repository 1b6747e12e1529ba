using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Grouping;
using ArgoQc.Formats.Reading.Tables;
using ArgoQc.Formats.Reading.Vocabulary;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Layouts;

/// <summary>Works out which profile each row of a NetCDF file belongs to, from its variables and else from the file's attributes.</summary>
internal sealed class CfIdentities
{
    private static readonly Role[] Named =
        [Role.Cycle, Role.Direction, Role.Cruise, Role.Station, Role.Cast, Role.Scheme, Role.Mode, Role.Centre];

    private readonly CfAttributes _attributes;
    private readonly RowLayout _layout;
    private readonly Dictionary<Role, RowValues> _columns = [];
    private readonly CfTime? _axis;
    private readonly GliderRecord? _glider;

    public CfIdentities(Dataset dataset, CfVariables variables, RowLayout layout, ReadOptions options)
    {
        _layout = layout;
        _attributes = new CfAttributes(dataset);

        // IOOS' variable "platform" is a number that only carries attributes.
        bool IsPlatform(Variable variable) => HasValues(variable) && variable is not { Name: "platform", Type: not NetCdfType.Char };

        Add(Role.Platform, variables.Find(Role.Platform, IsPlatform));
        foreach (var role in Named)
        {
            Add(role, variables.Find(role, HasValues));
        }

        Add(Role.Latitude, variables.Find(Role.Latitude, HasValues));
        Add(Role.Longitude, variables.Find(Role.Longitude, HasValues));
        Add(Role.Time, variables.Find(Role.Time, variable => IsTime(variable, options) && HasValues(variable)));
        Add(Role.Cruise, variables.FindByCfRole("trajectory_id", HasValues));
        Add(Role.Station, variables.FindByCfRole("timeseries_id", HasValues));
        if (_columns.GetValueOrDefault(Role.Time)?.Variable is { Type: not NetCdfType.Char } time)
        {
            _axis = VariableUnits.TimeAxis(time, options);
        }

        var profile = variables.Find(Role.Profile, HasValues) ?? variables.FindByCfRole("profile_id", HasValues);
        var phase = variables.FindNamed("PHASE", HasValues);
        var isGlider = phase is not null || _attributes.Kind == PlatformKind.Glider || options.SampledBy == PlatformKind.Glider;
        if (isGlider && !_columns.ContainsKey(Role.Cycle))
        {
            _glider = new GliderRecord(Column(profile), Column(phase), layout.Rows);
        }
        else
        {
            var isCast = profile?.Attribute("cf_role") is not null && !_columns.ContainsKey(Role.Cast) && !_columns.ContainsKey(Role.Cycle);
            Add(isCast ? Role.Cast : Role.Profile, profile);
        }
    }

    public bool NamesProfiles => _glider is not null || _layout.Rows == 0 || _layout.InstanceOf(_layout.Rows - 1) > 0
        || Array.Exists([Role.Cycle, Role.Station, Role.Cast, Role.Profile], _columns.ContainsKey);

    public Variable? VariableOf(Role role) => _columns.GetValueOrDefault(role)?.Variable;

    public List<RowGroup> Group(LevelColumns levels, List<string> warnings)
    {
        var grouper = new RowGrouper { IsGlider = _glider is not null };
        RowValues[] columns = [.. _columns.Values];
        (int Instance, GliderStretch? Stretch)? before = null;
        var leftOut = 0;
        for (var row = 0; row < _layout.Rows; row++)
        {
            var instance = _layout.InstanceOf(row);
            var stretch = _glider?.Next(row);
            if (instance < 0 || (_glider is not null && stretch is null))
            {
                leftOut += levels.IsMeasured(row) ? 1 : 0;
                before = null;
                grouper.Skip();
            }
            else if (before == (instance, stretch) && Repeats(columns, row))
            {
                grouper.Repeat();
            }
            else
            {
                before = (instance, stretch);
                grouper.Add(NamesOf(row, instance, stretch), PlaceOf(row));
            }
        }

        if (leftOut > 0)
        {
            warnings.Add($"{leftOut:N0} samples belong to no profile, as those at the surface do, and are left out");
        }

        var groups = grouper.Finish(levels, warnings);
        Complete(groups);
        return groups;
    }

    private static bool Repeats(RowValues[] columns, int row)
    {
        foreach (var column in columns)
        {
            if (!column.RepeatsRowBefore(row))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A variable that is only called a date, and has no units, is left for the warning that names the option.</summary>
    private static bool IsTime(Variable variable, ReadOptions options) =>
        variable.Type == NetCdfType.Char || variable.Attribute("units")?.Text?.Contains(" since ", StringComparison.Ordinal) == true
        || variable.Name.ToUpperInvariant() is "JULD" or "TIME" || variable.Name == Role.Time.In(options.Columns);

    private RowValues? Column(Variable? variable) => variable is null ? null : _layout.ValuesOf(variable);

    private bool HasValues(Variable variable) =>
        Column(variable) is { } column && Enumerable.Range(0, _layout.Rows).Any(row => column.Text(row).Length > 0);

    private void Add(Role role, Variable? variable)
    {
        if (Column(variable) is { } column)
        {
            _columns.TryAdd(role, column);
        }
    }

    private string Text(Role role, int row) =>
        _columns.GetValueOrDefault(role)?.Text(row) is { Length: > 0 } text ? text : _attributes.Text(role);

    private double Number(Role role, int row) => _columns.GetValueOrDefault(role)?.Number(row) ?? double.NaN;

    private RowNames NamesOf(int row, int instance, GliderStretch? stretch) => new()
    {
        Platform = Text(Role.Platform, row),
        Cycle = stretch?.Number ?? NetCdfProfiles.ToCycle(Number(Role.Cycle, row)),
        Direction = DirectionOf(row),
        Cruise = Text(Role.Cruise, row),
        Station = Text(Role.Station, row),
        Cast = Text(Role.Cast, row),
        Profile = stretch is { } part ? $"{part.Phase}" : Text(Role.Profile, row),
        Section = instance,
        SamplingScheme = Text(Role.Scheme, row),
        DataMode = ParsedProfile.ParseDataMode(Text(Role.Mode, row)),
        DataCentre = Text(Role.Centre, row),
    };

    /// <summary>A glider's direction is taken from its pressures, as its codes differ from maker to maker.</summary>
    private Direction? DirectionOf(int row) => Text(Role.Direction, row).ToUpperInvariant() switch
    {
        ['D', ..] => Direction.Descending,
        ['A' or 'U', ..] => Direction.Ascending,
        _ => null,
    };

    private Place PlaceOf(int row) => new(TimeOf(row), Number(Role.Latitude, row), Number(Role.Longitude, row));

    private DateTime? TimeOf(int row)
    {
        if (_axis is not null)
        {
            var value = Number(Role.Time, row);
            return value == StationValues.JulianFill && _axis == CfTime.JulianDays ? null : _axis.ToTime(value);
        }

        var text = Text(Role.Time, row);
        if (text.Length == 0)
        {
            return null;
        }

        var time = DateText.IsDoubtful(text) ? null : DateText.Parse(text, DateText.ShowsDayFirst(text) ?? true);
        return time ?? throw new InvalidDataException($"the time {Row.Quote(text)} is no clear date; leave it out with --column time=none");
    }

    private void Complete(List<RowGroup> groups)
    {
        var gliderName = _glider is null ? null : new GliderName(_attributes);
        var placeOfFile = _glider is null ? _attributes.Place : GliderFills.Without(_attributes.Place);
        foreach (var (index, group) in groups.Index())
        {
            var draft = group.Draft;
            draft.Kind = _glider is not null ? PlatformKind.Glider : _attributes.KindOf(draft);
            if (gliderName is not null)
            {
                // The count of a glider's phases is ours, and no name.
                draft.Label = "";

                // A file of one dive is too little to count from, as the next file would begin at 1 again.
                draft.Cycle ??= gliderName.Dive ?? (groups.Count > 2 ? index + 1 : null);
                gliderName.Apply(draft);
            }

            if (groups.Count <= 2)
            {
                var place = new Place(draft.Time, draft.Latitude, draft.Longitude).Or(placeOfFile);
                draft.Time = place.Time;
                draft.Latitude = place.Latitude;
                draft.Longitude = place.Longitude;
            }
        }
    }
}
