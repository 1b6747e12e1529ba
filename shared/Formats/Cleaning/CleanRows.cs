using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;

namespace ArgoQc.Formats.Cleaning;

/// <summary>Clean profiles as a row for each level. The order of the columns is a contract.</summary>
internal sealed class CleanRows(CleanLayout layout, Stream output) : ICleanFormat
{
    private static readonly ColumnSet<Row> Plain = new ColumnSet<Row>()
        .Text("platform", row => row.Profile.Key.Platform, width: 8)
        .Integer("cycle", row => row.Profile.Key.Cycle, width: 5)
        .Text("direction", row => row.Profile.Key.DirectionCode, width: 1)
        .Integer("profile", row => row.Profile.Key.Number, width: 1)
        .Time("time", row => row.Profile.Time, width: 20)
        .Double("latitude", row => row.Profile.Latitude, width: 8, "F3")
        .Double("longitude", row => row.Profile.Longitude, width: 8, "F3")
        .Integer("level", row => row.Level.Level < 0 ? null : row.Level.Level, width: 5)
        .Single("pres", row => row.Level.Pres, width: 7, "F1")
        .Single("temp", row => row.Level.Temp, width: 7, "F3")
        .Single("psal", row => row.Level.Psal, width: 7, "F3")
        .Single("psal_correction", row => row.Profile.PsalCorrection, width: 7, "F4")
        .Single("psal_error", row => row.Level.PsalError, width: 7, "F4")
        .Text("data_mode", row => row.DataMode, width: 1);

    private readonly RowWriter<Row> _rows = Columns(layout).CreateWriter(layout.Format, output);

    public static ColumnSet<Row> Columns(CleanLayout layout) =>
        layout.HasChange ? Plain.Include(ExtraColumns.OfChange, row => row.Profile.Change) : Plain;

    /// <summary>A profile without levels has one row, whose level is negative and whose values are missing.</summary>
    public static IReadOnlyList<CleanLevel> LevelsOf(CleanProfile profile) =>
        profile.Levels.Count > 0 ? profile.Levels : [new CleanLevel(Level: -1, float.NaN, float.NaN, float.NaN, float.NaN)];

    public void Write(CleanProfile profile)
    {
        var row = new Row(profile);
        foreach (var level in LevelsOf(profile))
        {
            row.Level = level;
            _rows.Write(row);
        }
    }

    public void Complete() => _rows.Complete();

    /// <summary>One instance moves through a profile's levels, since there are millions.</summary>
    internal sealed class Row(CleanProfile profile)
    {
        public CleanProfile Profile => profile;

        public string DataMode { get; } = profile.DataMode.ToString();

        public CleanLevel Level { get; set; }
    }
}
