using ArgoQc.Argo.Profiles;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>Collects the rows of a table that belong to one profile, and turns them into its levels.</summary>
internal sealed class ProfileRows(ParsedProfile draft, Header header)
{
    // A lone wild pressure is a fault to be found. This many levels in order after a jump back are another cast.
    private const int RestartLevels = 10;

    private readonly List<Level> _levels = [];

    public ParsedProfile Draft { get; set; } = draft;

    public int Count => _levels.Count;

    public int FirstLine => _levels[0].Line;

    public void Add(Row row, CellReader cells)
    {
        Limits.Check(_levels.Count + 1, Limits.MaxLevelsPerProfile, "levels in a profile");
        _levels.Add(new Level(
            row.Line,
            Pres: cells.Number(row, Role.Pres),
            Temp: cells.Number(row, Role.Temp),
            Psal: cells.Number(row, Role.Psal),
            Flags: (cells.Flag(row, Role.PresQc), cells.Flag(row, Role.TempQc), cells.Flag(row, Role.PsalQc)),
            Labels: (cells.Flag(row, Role.PresLabel), cells.Flag(row, Role.TempLabel), cells.Flag(row, Role.PsalLabel))));
    }

    public ParsedProfile ToProfile(TableUnits units, List<string> warnings)
    {
        var last = _levels.FindLastIndex(level => !double.IsNaN(level.Pres) || !double.IsNaN(level.Temp) || !double.IsNaN(level.Psal));
        var levels = _levels[..(last + 1)];
        Draft.Pres = [.. levels.Select(level => units.Convert(Role.Pres, level.Pres, Draft.Latitude))];
        Draft.Temp = [.. levels.Select(level => units.Convert(Role.Temp, level.Temp, Draft.Latitude))];
        Draft.Psal = [.. levels.Select(level => units.Convert(Role.Psal, level.Psal, Draft.Latitude))];
        Draft.Flags = header.Has(Role.TempQc) || header.Has(Role.PsalQc) ? ToFlags(levels.ConvertAll(level => level.Flags)) : null;
        Draft.Labels = header.Has(Role.TempLabel) || header.Has(Role.PsalLabel) ? ToFlags(levels.ConvertAll(level => level.Labels)) : null;
        if (FindRestart() is { } line && !warnings.Exists(warning => warning.Contains("starts again", StringComparison.Ordinal)))
        {
            warnings.Add(
                $"line {line}: pressure starts again within one profile; "
                + "if these are two, name what parts them with --column profile=HEADING");
        }

        return Draft;
    }

    private static LevelFlags ToFlags(List<(Flag Pres, Flag Temp, Flag Psal)> flags) =>
        new([.. flags.Select(level => level.Pres)], [.. flags.Select(level => level.Temp)], [.. flags.Select(level => level.Psal)]);

    private int? FindRestart()
    {
        var pres = Draft.Pres;
        for (var level = RestartLevels; level + RestartLevels <= pres.Length; level++)
        {
            var wasRising = pres[level - 2] > pres[0] && pres[level - 1] > pres[level - 2];
            var jumpsBack = pres[level] < pres[level - 2] / 2;
            var later = pres[level + RestartLevels - 1];
            var risesAgain = later > pres[level] && later < pres[level - 1];
            if (wasRising && jumpsBack && risesAgain)
            {
                return _levels[level].Line;
            }
        }

        return null;
    }

    private readonly record struct Level(
        int Line, double Pres, double Temp, double Psal, (Flag, Flag, Flag) Flags, (Flag, Flag, Flag) Labels);
}
