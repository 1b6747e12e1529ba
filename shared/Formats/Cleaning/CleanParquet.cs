using ArgoQc.Formats.Rows;

namespace ArgoQc.Formats.Cleaning;

/// <summary>The Parquet of <see cref="CleanRows"/>, but faster: what a profile's rows share is taken only once.</summary>
internal sealed class CleanParquet : ICleanFormat
{
    private readonly ColumnSet<CleanRows.Row> _columns;
    private readonly ParquetRowWriter _writer;

    public CleanParquet(CleanLayout layout, Stream output)
    {
        _columns = CleanRows.Columns(layout);
        _writer = new ParquetRowWriter(_columns, output);
    }

    public void Write(CleanProfile profile)
    {
        var levels = CleanRows.LevelsOf(profile);
        var first = 0;
        while (first < levels.Count)
        {
            var rows = Math.Min(levels.Count - first, _writer.Room);
            _columns.WriteCells(_writer, new CleanRows.Row(profile) { Level = levels[first] });
            _writer.StartRun(rows);
            SetLaterLevels(levels, first, rows);
            _writer.EndRun(rows);
            first += rows;
        }
    }

    public void Complete() => _writer.Complete();

    private static float? Cell(float value) => float.IsNaN(value) ? null : value;

    private void SetLaterLevels(IReadOnlyList<CleanLevel> levels, int first, int rows)
    {
        var places = _writer.CellsOfRun<int>("level", rows);
        var pres = _writer.CellsOfRun<float>("pres", rows);
        var temp = _writer.CellsOfRun<float>("temp", rows);
        var psal = _writer.CellsOfRun<float>("psal", rows);
        var errors = _writer.CellsOfRun<float>("psal_error", rows);
        for (var row = 1; row < rows; row++)
        {
            var level = levels[first + row];
            places[row] = level.Level;
            pres[row] = level.Pres;
            temp[row] = Cell(level.Temp);
            psal[row] = Cell(level.Psal);
            errors[row] = Cell(level.PsalError);
        }
    }
}
