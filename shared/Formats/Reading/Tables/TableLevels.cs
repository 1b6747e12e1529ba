using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Grouping;
using ArgoQc.Formats.Reading.Vocabulary;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>Collects the values and flags of a table's rows.</summary>
internal sealed class TableLevels(Header header, CellReader cells, TableUnits units)
{
    private static readonly Role[] Measurements = [Role.Pres, Role.Temp, Role.Psal];
    private static readonly Role[] FlagRoles = [Role.PresQc, Role.TempQc, Role.PsalQc];
    private static readonly Role[] LabelRoles = [Role.PresLabel, Role.TempLabel, Role.PsalLabel];
    private static readonly Role[] AdjustedRoles = [Role.PresAdjusted, Role.TempAdjusted, Role.PsalAdjusted];

    private readonly List<int> _lines = [];
    private readonly List<float>[] _values = [[], [], []];
    private readonly List<Flag>[]? _flags = header.Has(Role.TempQc) || header.Has(Role.PsalQc) ? [[], [], []] : null;
    private readonly List<Flag>[]? _labels = header.Has(Role.TempLabel) || header.Has(Role.PsalLabel) ? [[], [], []] : null;
    private readonly List<float>?[] _adjusted = Array.ConvertAll(AdjustedRoles, role => header.Has(role) ? new List<float>() : null);
    private readonly List<float>? _psalErrors = header.Has(Role.PsalError) ? [] : null;
    private readonly List<float>? _cndc = header.UsesConductivity ? [] : null;

    public int Count => _lines.Count;

    public void Add(Row row)
    {
        _lines.Add(row.Line);
        for (var i = 0; i < Measurements.Length; i++)
        {
            _values[i].Add(units.Convert(Measurements[i], cells.Number(row, Measurements[i])));
            _flags?[i].Add(cells.Flag(row, FlagRoles[i]));
            _labels?[i].Add(cells.Flag(row, LabelRoles[i]));
            _adjusted[i]?.Add(units.Convert(Measurements[i], cells.OptionalNumber(row, AdjustedRoles[i])));
        }

        _psalErrors?.Add((float)cells.OptionalNumber(row, Role.PsalError));
        _cndc?.Add((float)cells.OptionalNumber(row, Role.Cndc));
    }

    public LevelColumns ToColumns(List<string> warnings)
    {
        var levels = LevelColumns.Of([.. _values[0]], units.IsDepth, temp: [.. _values[1]], psal: [.. _values[2]]) with
        {
            Flags = ToFlags(_flags),
            Adjusted = new AdjustedValues(units.IsDepth ? null : _adjusted[0]?.ToArray(), _adjusted[1]?.ToArray(), _adjusted[2]?.ToArray())
            {
                Flags = ToFlags(_labels),
                PsalError = _psalErrors?.ToArray(),
            },
            StatesMode = header.Has(Role.Mode),
            Locate = row => $"line {_lines[row]}",
        };
        if (_cndc is null)
        {
            return levels;
        }

        return levels.WithConductivity([.. _cndc], header.HeadingOf(Role.Cndc).Text, header.UnitOf(Role.Cndc), warnings);
    }

    private static LevelFlags? ToFlags(List<Flag>[]? flags) =>
        flags is [var pres, var temp, var psal] ? new LevelFlags([.. pres], [.. temp], [.. psal]) : null;
}
