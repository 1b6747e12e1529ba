using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;
using ArgoQc.Models;
using ArgoQc.Models.Faults.Judging;

namespace ArgoQc.Checking.Plots;

/// <summary>Writes what another program needs to plot decisions: the flagged levels, and the references that the reasons name.</summary>
public sealed class PlotData : IDisposable
{
    private static readonly ColumnSet<ReferenceLevel> ReferenceColumns = new ColumnSet<ReferenceLevel>()
        .Include(KeyColumns.All, level => level.Key)
        .Text("parameter", level => level.Curve.Parameter.ToCode())
        .Text("reference", level => level.Curve.Name)
        .Boolean("is_history", level => level.Curve.IsHistory)
        .Single("pres", level => level.Curve.Pres[level.Index])
        .Single("measured", level => level.Curve.Measured[level.Index])
        .Single("expected", level => level.Curve.Expected[level.Index])
        .Single("spread", level => level.Curve.Spread[level.Index]);

    private readonly QcModel _model;
    private readonly AtomicFile _levelFile;
    private readonly AtomicFile _referenceFile;
    private readonly DecisionWriter _levels;
    private readonly RowWriter<ReferenceLevel> _references;

    public PlotData(QcModel model, string folder)
    {
        _model = model;
        _levelFile = new AtomicFile(Path.Join(folder, "levels.csv"));
        _referenceFile = new AtomicFile(Path.Join(folder, "references.csv"));
        _levels = DecisionWriter.Create(OutputFormat.Csv, levels: true, _levelFile.Stream);
        _references = ReferenceColumns.CreateWriter(OutputFormat.Csv, _referenceFile.Stream);
    }

    /// <param name="decided">All of one float's profiles, in key order.</param>
    public void Add(List<DecidedProfile> decided)
    {
        decided.ForEach(_levels.Write);
        foreach (var references in ProfileReferences.Of(_model, decided.Select(one => one.Report.Profile)))
        {
            foreach (var curve in references.Curves)
            {
                for (var index = 0; index < curve.Pres.Length; index++)
                {
                    _references.Write(new ReferenceLevel(references.Key, curve, index));
                }
            }
        }
    }

    public void Complete()
    {
        _levels.Complete();
        _references.Complete();
        _levelFile.Commit();
        _referenceFile.Commit();
    }

    public void Dispose()
    {
        _levelFile.Dispose();
        _referenceFile.Dispose();
    }

    private readonly record struct ReferenceLevel(ProfileKey Key, ReferenceCurve Curve, int Index);
}
