using ArgoQc.Checking;
using ArgoQc.Formats.Reading;
using ArgoQc.Models;

namespace ArgoQc.Qc;

/// <summary>Decides on ocean profiles, as <c>argoqc check</c> does. One instance may serve many threads.</summary>
public sealed class QualityControl
{
    private readonly Checker _checker;

    /// <summary>Loads a model.</summary>
    /// <param name="model"><c>combined</c>, which is the default, <c>signature</c>, <c>paper</c>, <c>rtqc</c>, or a model file.</param>
    /// <exception cref="InvalidDataException">No model can be read from there.</exception>
    public QualityControl(string? model = null)
    {
        var loaded = ModelCatalog.Resolve(model);
        ModelId = loaded.Id;
        _checker = new Checker(loaded);
    }

    /// <summary>The model's method and a hash of its content.</summary>
    public string ModelId { get; }

    /// <summary>Decides on the profiles in files. One that cannot be read is reported in the result, and the rest are decided.</summary>
    /// <param name="paths">Files, folders, archives or patterns. Each cycle is judged against its float's earlier ones.</param>
    /// <param name="cancellation">Stops the work between files and floats.</param>
    public CheckResult CheckFiles(IEnumerable<string> paths, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(paths);
        var problems = new List<FileProblem>();
        using var floats = FloatStream.Open(paths, problems.Add, cancellation: cancellation);
        var decided = _checker.Check(floats, copies: null, cancellation).SelectMany(ofFloat => ofFloat);
        return new CheckResult([.. decided.Select(profile => new ProfileResult(profile))], problems);
    }

    /// <summary>Decides on profiles in memory, and gives the results in order of platform and cycle.</summary>
    /// <param name="profiles">Of any platforms, in any order. Each is judged against its platform's earlier cycles.</param>
    /// <param name="cancellation">Stops the work between platforms.</param>
    /// <exception cref="ArgumentException">A profile is given twice, has too many levels, or has arrays of different lengths.</exception>
    public IReadOnlyList<ProfileResult> CheckProfiles(IEnumerable<OceanProfile> profiles, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(profiles);
        var reports = profiles.Select(profile => profile.ToReport()).ToList();
        if (reports.GroupBy(report => report.Key).FirstOrDefault(group => group.Count() > 1) is { } repeated)
        {
            throw new ArgumentException($"{repeated.Key} is given twice.", nameof(profiles));
        }

        return _checker.Check(reports, cancellation).ConvertAll(profile => new ProfileResult(profile));
    }
}
