using ArgoQc.Formats.Reading.Grouping;
using ArgoQc.Formats.Reading.Tables;
using ArgoQc.Formats.Reading.Vocabulary;

namespace ArgoQc.Formats.Reading.SeaBird;

/// <summary>Collects the values of a Sea-Bird file's scans or bottles.</summary>
internal sealed class SeaBirdValues
{
    private static readonly Role[] Roles = [Role.Pres, Role.Temp, Role.Psal, Role.Cndc, Role.Latitude, Role.Longitude];

    private readonly SeaBirdHeader _header;
    private readonly ReadOptions _options;
    private readonly double _badFlag;
    private readonly Dictionary<Role, (SeaBirdColumn Column, Unit Unit, List<float> Values)> _columns = [];
    private readonly List<int> _lines = [];

    /// <exception cref="UnreadableFileException">The header lacks what a profile needs, or has a unit that is unknown.</exception>
    public SeaBirdValues(SeaBirdHeader header, ReadOptions options)
    {
        _header = header;
        _options = options;
        _badFlag = NumberText.Parse(header["bad_flag"], marksThousands: null) ?? double.NaN;
        foreach (var role in Roles)
        {
            var isWanted = role != Role.Cndc || (Has(Role.Temp) && Conductivity.IsWanted(Has(Role.Psal), options));
            if (isWanted && header.Find(role) is { } column)
            {
                _columns[role] = (column, UnitOf(role, column), []);
            }
        }

        if (!Has(Role.Pres) || !(Has(Role.Temp) || Has(Role.Psal)))
        {
            var lacking = Has(Role.Pres) ? Role.Temp.Name() : Role.Pres.Name();
            var names = string.Join(", ", header.Columns.Take(8).Select(column => Row.Quote(column.Name)));
            throw new UnreadableFileException(
                $"a Sea-Bird file with no {lacking} among {names}, and so no profile; if it has one, name it with --column {lacking}=NAME");
        }
    }

    public int Count => _lines.Count;

    public void Add(Row row)
    {
        if (row.Cells.Length != _header.Columns.Count)
        {
            throw row.Error($"it has {row.Cells.Length} values, but the header names {_header.Columns.Count}; the file may be cut off");
        }

        _lines.Add(row.Line);
        Limits.Check(_lines.Count, Limits.MaxLevelsPerFile, "levels");
        foreach (var (column, unit, values) in _columns.Values)
        {
            values.Add(unit.Convert(Number(row, column)));
        }
    }

    public LevelColumns ToColumns(List<string> warnings)
    {
        var levels = LevelColumns.Of(All(Role.Pres), _columns[Role.Pres].Unit.IsDepth, All(Role.Temp), All(Role.Psal)) with
        {
            Locate = row => $"line {_lines[row]}",
        };
        if (_columns.TryGetValue(Role.Cndc, out var cndc))
        {
            return levels.WithConductivity(All(Role.Cndc), cndc.Column.Name, StatedUnit(Role.Cndc, cndc.Column), warnings);
        }

        if (!Has(Role.Psal))
        {
            warnings.Add("has neither salinity nor conductivity, so only its temperature is judged");
        }

        return levels;
    }

    public Place PositionOf(int row) => new(Time: null, At(Role.Latitude, row), At(Role.Longitude, row));

    private bool Has(Role role) => _columns.ContainsKey(role);

    private float[] All(Role role) => Has(role) ? [.. _columns[role].Values] : LevelColumns.Missing(Count);

    private float At(Role role, int row) => Has(role) ? _columns[role].Values[row] : float.NaN;

    private string StatedUnit(Role role, SeaBirdColumn column) =>
        role.In(_options.Units) ?? (column.Unit.Length > 0 ? column.Unit : Heading.Parse(column.Name).ImpliedUnit);

    /// <summary>Conductivity is converted once it is all there.</summary>
    private Unit UnitOf(Role role, SeaBirdColumn column)
    {
        var stated = StatedUnit(role, column);
        if (role > Role.Psal || stated.Length == 0)
        {
            return Unit.Argo;
        }

        return Unit.Find(role, stated)?.OnScaleOf(column.Name)
            ?? throw new UnreadableFileException(Unit.Unknown(role, column.Name, stated));
    }

    private double Number(Row row, SeaBirdColumn column)
    {
        var cell = row[column.Place];
        if (NumberText.IsMissing(cell, _options))
        {
            return double.NaN;
        }

        var value = NumberText.Parse(cell, marksThousands: null)
            ?? throw row.Error($"{Row.Quote(cell)} under {Row.Quote(column.Name)} is not a number");
        return value == _badFlag || NumberText.IsSentinel(value) ? double.NaN : value;
    }
}
