using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Grouping;
using ArgoQc.Formats.Reading.Tables;
using ArgoQc.Formats.Reading.Vocabulary;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Layouts;

/// <summary>Reads NetCDF in any layout but Argo's own: ERDDAP's, argopy's, Copernicus', gliders' and those of CF.</summary>
internal sealed class CfProfiles
{
    private readonly Dataset _dataset;
    private readonly ReadOptions _options;
    private readonly List<string> _warnings;
    private readonly CfVariables _variables;
    private readonly Variable? _temp;
    private readonly Variable? _psal;
    private readonly Variable? _cndc;
    private readonly Variable? _pres;
    private readonly Variable? _depth;
    private readonly RowLayout _layout;

    // Profiles that share one vertical axis have no levels of their own where they lack values.
    private readonly bool _sharesLevels;

    private CfProfiles(Dataset dataset, string suffix, ReadOptions options, List<string> warnings)
    {
        _dataset = dataset;
        _options = options;
        _warnings = warnings;
        _variables = new CfVariables(dataset, suffix, options);
        _temp = _variables.Find(Role.Temp, IsArray);
        _psal = _variables.Find(Role.Psal, IsArray);
        var measured = _temp ?? _psal;
        if (_temp is { } temp && Conductivity.IsWanted(_psal is not null, options))
        {
            _cndc = _variables.Find(Role.Cndc, variable => IsArray(variable) && variable.Dimensions.SequenceEqual(temp.Dimensions));
        }

        // A Seaglider's CTD may have a clock and a pressure of its own, beside the vehicle's.
        _pres = _variables.Find(Role.Pres, variable => IsArray(variable) && measured?.Dimensions.Contains(variable.Dimensions[0]) == true)
            ?? _variables.Find(Role.Pres, IsArray);
        _depth = _variables.FindDepth(
            variable => IsArray(variable) && (_pres is null || variable.Dimensions.SequenceEqual(_pres.Dimensions)));

        // The World Ocean Database has a depth for every cast, and a pressure only for some.
        var ragged = _pres is not null && measured?.Dimensions.Contains(_pres.Dimensions[0]) == false;
        _depth ??= ragged ? _variables.FindDepth(IsArray) : null;
        var vertical = _depth ?? _pres ?? throw Lacks("pressure or depth", Role.Pres);
        if (measured is null && dataset["PRES"] is null)
        {
            throw Lacks("temperature or salinity", Role.Temp);
        }

        _sharesLevels = measured?.Dimensions.Count > vertical.Dimensions.Count;
        _layout = new RowLayout(dataset, VerticalLast((_sharesLevels ? measured ?? vertical : vertical).Dimensions, vertical));
    }

    /// <param name="suffix">Empty for the raw values.</param>
    public static List<ParsedProfile> Read(Dataset dataset, string suffix, ReadOptions options, List<string> warnings)
    {
        var file = new CfProfiles(dataset, suffix, options, warnings);
        var levels = file.ReadLevels();
        var identities = new CfIdentities(dataset, file._variables, file._layout, options);
        var drafts = levels.ToProfiles(file.Group(levels, identities), warnings);
        Lookalikes.Warn(drafts, file._variables.Unused.Select(variable => (variable.Name, "")), identities.NamesProfiles, warnings);
        return drafts;
    }

    /// <inheritdoc cref="Read"/>
    public static ProfilePlaces Locate(Dataset dataset, string suffix, ReadOptions options)
    {
        var file = new CfProfiles(dataset, suffix, options, warnings: []);
        var levels = file.ReadLevels();
        var identities = new CfIdentities(dataset, file._variables, file._layout, options);
        return new ProfilePlaces(
            file._layout,
            Rows: file.Group(levels, identities).ConvertAll(group => group.Rows),
            Measured: [file._sharesLevels ? null : file._pres ?? file._depth, file._temp, file._psal ?? file._cndc],
            identities.VariableOf(Role.Latitude),
            identities.VariableOf(Role.Time));
    }

    private static bool IsArray(Variable variable) => variable is { Type: not NetCdfType.Char, Dimensions.Count: > 0 };

    private static UnreadableFileException Lacks(string quantity, Role role) =>
        new($"a NetCDF file without profiles: it has no variable for {quantity}; if it has, name it with --column {role.Name()}=NAME");

    /// <summary>The vertical dimension is the last one along which the position or the time does not change.</summary>
    private List<Dimension> VerticalLast(IReadOnlyList<Dimension> shape, Variable vertical)
    {
        var ofProfiles = _dataset.Variables
            .Where(variable => variable.Dimensions.Count < shape.Count)
            .Where(CfVariables.IsOfProfile)
            .SelectMany(variable => variable.Dimensions);
        var candidates = vertical.Dimensions.Where(dimension => dimension.Length != 1).Except(ofProfiles);
        var last = candidates.LastOrDefault() ?? vertical.Dimensions[^1];
        var place = shape.ToList().LastIndexOf(last);
        return place < 0 ? [.. shape] : [.. shape.Take(place), .. shape.Skip(place + 1), last];
    }

    private List<RowGroup> Group(LevelColumns levels, CfIdentities identities)
    {
        var groups = identities.Group(levels, _warnings);
        if (_sharesLevels)
        {
            groups = groups.ConvertAll(group => group with { Rows = Array.FindAll(group.Rows, levels.IsMeasured) });
        }

        // An incomplete array is filled up with profiles that hold nothing at all.
        groups.RemoveAll(group => group.Draft.Time is null && !Array.Exists(group.Rows, levels.IsMeasured) && groups.Count > 1);
        return groups;
    }

    private LevelColumns ReadLevels()
    {
        var psal = Measurements(Role.Psal, _psal, Unit.Argo);
        WarnOfOtherQuantities();
        var levels = new LevelColumns(Measurements(Role.Pres, _pres, Unit.Argo), Measurements(Role.Temp, _temp, Unit.Argo), psal)
        {
            Depth = _depth is null ? null : Measurements(Role.Pres, _depth, new Unit(Scale: 1, IsDepth: true)),
            Flags = Flags("_QC"),
            Adjusted = new AdjustedValues(Adjusted(Role.Pres, _pres), Adjusted(Role.Temp, _temp), Adjusted(Role.Psal, _psal))
            {
                Flags = Flags("_ADJUSTED_QC"),
                PsalError = Column(_dataset["PSAL_ADJUSTED_ERROR"] ?? _dataset["PSAL_ERROR"])?.Measurements(_layout.Rows, Unit.Argo),
            },
            StatesMode = _dataset["DATA_MODE"] is not null,
        };
        if (Column(_cndc) is not { } cndc)
        {
            return levels;
        }

        var unit = VariableUnits.OfConductivity(cndc.Variable, _options);
        return levels.WithConductivity(cndc.Measurements(_layout.Rows, Unit.Argo), cndc.Variable.Name, unit, _warnings);
    }

    /// <summary>Adjusted values have the unit of the raw ones.</summary>
    private float[]? Adjusted(Role role, Variable? raw)
    {
        if (raw is null || Column(_dataset[$"{raw.Name}_ADJUSTED"]) is not { } column)
        {
            return null;
        }

        return column.Measurements(_layout.Rows, VariableUnits.Of(role, raw, _options, Unit.Argo));
    }

    private void WarnOfOtherQuantities()
    {
        string[] others = ["potential", "conservative", "absolute"];
        foreach (var variable in new[] { _temp, _psal }.OfType<Variable>())
        {
            var name = CfVariables.StandardName(variable);
            if (others.Any(name.Contains))
            {
                _warnings.Add($"{variable.Name} is {Row.Quote(name)}, but is judged as in-situ temperature or practical salinity");
            }
        }

        var unread = _variables.Unused.FirstOrDefault(variable => variable.Name.Contains("sal", StringComparison.OrdinalIgnoreCase));
        if ((_psal ?? _cndc) is null && unread is not null)
        {
            _warnings.Add($"no variable was recognised as psal; if {Row.Quote(unread.Name)} is it, say so with --column psal=NAME");
        }
    }

    private RowValues? Column(Variable? variable) => variable is null ? null : _layout.ValuesOf(variable);

    private float[] Measurements(Role role, Variable? variable, Unit unstated)
    {
        if (variable is null)
        {
            return LevelColumns.Missing(_layout.Rows);
        }

        var column = Column(variable) ?? throw new InvalidDataException($"{variable.Name} does not have the shape of the pressures");
        return column.Measurements(_layout.Rows, VariableUnits.Of(role, variable, _options, unstated));
    }

    /// <summary>Only variables with Argo's names have Argo's flags; others use other scales.</summary>
    private LevelFlags? Flags(string suffix)
    {
        RowValues? Of(Variable? variable)
        {
            var name = variable?.Name.ToUpperInvariant().Replace("_ADJUSTED", "", StringComparison.Ordinal);
            return name is "PRES" or "DEPH" or "TEMP" or "PSAL" ? Column(_dataset[variable?.Name + suffix]) : null;
        }

        Flag[] Read(RowValues? column) => [.. Enumerable.Range(0, _layout.Rows).Select(row => column?.FlagAt(row) ?? Flag.Blank)];

        var pres = Of(_pres ?? _depth);
        var temp = Of(_temp);
        var psal = Of(_psal);
        return (pres ?? temp ?? psal) is null ? null : new LevelFlags(Read(pres), Read(temp), Read(psal));
    }
}
