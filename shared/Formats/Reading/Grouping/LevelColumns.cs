using ArgoQc.Argo.Profiles;

namespace ArgoQc.Formats.Reading.Grouping;

/// <summary>The values of all rows of a file, in Argo's units, before the rows are gathered into profiles.</summary>
internal sealed record LevelColumns(float[] Pres, float[] Temp, float[] Psal)
{
    public const string DepthWarning = "gives depth, which is turned into the pressure of a standard ocean";

    /// <summary>In metres, for the profiles that have no pressure.</summary>
    public float[]? Depth { get; init; }

    public LevelFlags? Flags { get; init; }

    public LevelFlags? Labels { get; init; }

    public float[]? AdjustedPsal { get; init; }

    /// <summary>Says where a row stands in its file, for a message.</summary>
    public Func<int, string> Locate { get; init; } = row => $"row {row + 1}";

    public static float[] Missing(int rows) => [.. Enumerable.Repeat(float.NaN, rows)];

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

    private void Fill(RowGroup group, List<string> warnings)
    {
        var draft = group.Draft;
        var rows = group.Rows[..(Array.FindLastIndex(group.Rows, row => IsMeasured(row) || !float.IsNaN(Vertical(row))) + 1)];
        Limits.Check(rows.Length, Limits.MaxLevelsPerProfile, "levels in a profile");
        draft.Pres = Pick(Pres, rows);
        if (Depth is { } depths && Array.TrueForAll(draft.Pres, float.IsNaN) && Array.Exists(rows, row => !float.IsNaN(depths[row])))
        {
            draft.Pres = Array.ConvertAll(rows, row => (float)Tables.Unit.PressureAt(depths[row], draft.Latitude));
            if (!warnings.Contains(DepthWarning))
            {
                warnings.Add(DepthWarning);
            }
        }

        draft.Temp = Pick(Temp, rows);
        draft.Psal = Pick(Psal, rows);
        draft.Flags = Pick(Flags, rows);
        draft.Labels = draft.DataMode == 'D' ? Pick(Labels, rows) : null;
        if (draft.Labels is { } labels && AdjustedPsal is not null)
        {
            draft.PsalCorrection = ReviewedSalinity.Correction(draft.Psal, Pick(AdjustedPsal, rows), labels.Psal);
        }
    }
}
