using ArgoQc.Argo.Profiles;

namespace ArgoQc.Formats.Reading.Grouping;

/// <summary>The values of all rows of a file, in Argo's units, before the rows are gathered into profiles.</summary>
internal sealed record LevelColumns(float[] Pres, float[] Temp, float[] Psal)
{
    public const string DepthWarning = "gives depth, which is turned into the pressure of a standard ocean";

    /// <summary>In metres, for the profiles that have no pressure.</summary>
    public float[]? Depth { get; init; }

    public LevelFlags? Flags { get; init; }

    /// <summary>From a table's column of labels.</summary>
    public LevelFlags? Labels { get; init; }

    /// <inheritdoc cref="ParsedProfile.Adjusted"/>
    public AdjustedValues Adjusted { get; init; } = AdjustedValues.None;

    /// <summary>Whether the file gives a data mode. If not, as in Coriolis' exports, a profile with adjusted values is in mode A.</summary>
    public bool StatesMode { get; init; }

    /// <summary>Says where a row stands in its file, for a message.</summary>
    public Func<int, string> Locate { get; init; } = row => $"row {row + 1}";

    /// <summary>In mS/cm, if the salinity comes from it.</summary>
    private float[]? Cndc { get; init; }

    public static float[] Missing(int rows) => [.. Enumerable.Repeat(float.NaN, rows)];

    /// <summary>For a file with one vertical column.</summary>
    public static LevelColumns Of(float[] vertical, bool isDepth, float[] temp, float[] psal) =>
        isDepth ? new(Missing(vertical.Length), temp, psal) { Depth = vertical } : new(vertical, temp, psal);

    /// <summary>With the salinity that a column of conductivity gives, unless its unit is in doubt.</summary>
    public LevelColumns WithConductivity(float[] values, string name, string unit, List<string> warnings)
    {
        if (Conductivity.InMillisiemens(values, name, unit, warnings) is not { } cndc)
        {
            return this;
        }

        // Depth will do until the profiles are parted, when their latitudes give the pressures.
        float[] vertical = [.. Enumerable.Range(0, Pres.Length).Select(Vertical)];
        return this with { Cndc = cndc, Psal = Conductivity.Salinity(cndc, Temp, vertical) };
    }

    public bool IsMeasured(int row) => !float.IsNaN(Temp[row]) || !float.IsNaN(Psal[row]);

    /// <summary>Pressure, or else depth, which is near enough to show where a cast turns.</summary>
    public float Vertical(int row) => float.IsNaN(Pres[row]) && Depth is not null ? Depth[row] : Pres[row];

    /// <summary>Gives each group its levels, less those at its end that hold nothing, and warns of groups that look wrong.</summary>
    public List<ParsedProfile> ToProfiles(List<RowGroup> groups, List<string> warnings)
    {
        groups.ForEach(group => Fill(group, warnings));
        GroupWarnings.Add(groups, this, warnings);
        return groups.ConvertAll(group => group.Draft);
    }

    private static T[] Pick<T>(T[] values, int[] rows) => Array.ConvertAll(rows, row => values[row]);

    private static LevelFlags? Pick(LevelFlags? flags, int[] rows) =>
        flags is null ? null : new LevelFlags(Pick(flags.Pres, rows), Pick(flags.Temp, rows), Pick(flags.Psal, rows));

    private AdjustedValues PickAdjusted(int[] rows)
    {
        float[]? Of(float[]? values)
        {
            var picked = values is null ? null : Pick(values, rows);
            var isUnadjusted = !StatesMode && picked is not null && Array.TrueForAll(picked, float.IsNaN);
            return isUnadjusted ? null : picked;
        }

        return new AdjustedValues(Of(Adjusted.Pres), Of(Adjusted.Temp), Of(Adjusted.Psal))
        {
            Flags = Pick(Adjusted.Flags, rows),
            PsalError = Of(Adjusted.PsalError),
        };
    }

    private void Fill(RowGroup group, List<string> warnings)
    {
        var draft = group.Draft;
        var rows = group.Rows[..(Array.FindLastIndex(group.Rows, row => IsMeasured(row) || !float.IsNaN(Vertical(row))) + 1)];
        Limits.Check(rows.Length, Limits.MaxLevelsPerProfile, "levels in a profile");
        draft.Pres = Pick(Pres, rows);
        if (Depth is { } depths && Array.TrueForAll(draft.Pres, float.IsNaN) && Array.Exists(rows, row => !float.IsNaN(depths[row])))
        {
            draft.Pres = Array.ConvertAll(rows, row => (float)Vocabulary.Unit.PressureAt(depths[row], draft.Latitude));
            if (!warnings.Contains(DepthWarning))
            {
                warnings.Add(DepthWarning);
            }
        }

        draft.Temp = Pick(Temp, rows);
        draft.Psal = Cndc is null ? Pick(Psal, rows) : Conductivity.Salinity(Pick(Cndc, rows), draft.Temp, draft.Pres);
        draft.Flags = Pick(Flags, rows);
        draft.OwnLabels = OwnLabels.IfJudged(Pick(Labels, rows));
        draft.Adjusted = PickAdjusted(rows);
        if (!StatesMode && draft.DataMode == 'R' && (draft.Adjusted.Pres ?? draft.Adjusted.Temp ?? draft.Adjusted.Psal) is not null)
        {
            draft.DataMode = 'A';
        }
    }
}
