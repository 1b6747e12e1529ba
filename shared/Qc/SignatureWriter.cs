using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;
using ArgoQc.Models;
using ArgoQc.Signatures;

namespace ArgoQc.Qc;

/// <summary>Streams what <c>signature</c> prints: a row for each term, at full precision in every format.</summary>
public sealed class SignatureWriter
{
    private const string Alphabet = "PSTpst";

    private readonly RowWriter _rows;
    private readonly LeadLagKernel? _leadLag;
    private readonly GeneralKernel? _general;
    private readonly string[] _words;
    private readonly double[] _terms;

    public SignatureWriter(OutputFormat format, int order, bool leadLag, Stream output)
    {
        Column[] columns =
        [
            new("platform", ColumnType.Text, 8), new("cycle", ColumnType.Integer, 5), new("direction", ColumnType.Text, 1),
            new("word", ColumnType.Text, order), new("value", ColumnType.Double, 24),
        ];
        _rows = RowWriter.Create(format, columns, output);
        _leadLag = leadLag ? new LeadLagKernel(ProfilePath.Channels, order) : null;
        var shape = _leadLag?.Shape ?? new SignatureShape(ProfilePath.Channels, order);
        _general = leadLag ? null : new GeneralKernel(shape);
        _words = [.. Enumerable.Range(0, shape.Length).Select(index => shape.WordAt(index).ToString(Alphabet))];
        _terms = new double[shape.Length];
    }

    /// <summary>False if the profile makes no path, as none of its levels is complete.</summary>
    public bool TryWrite(Profile profile)
    {
        var points = ProfilePath.Of(profile).Points;
        if (points.Length == 0)
        {
            return false;
        }

        _leadLag?.Compute(points, _terms);
        _general?.Compute(points, _terms);
        for (var term = 0; term < _terms.Length; term++)
        {
            _rows.Add(profile.Key.Platform);
            _rows.Add((int?)profile.Key.Cycle);
            _rows.Add(profile.Key.DirectionCode);
            _rows.Add(_words[term]);
            _rows.Add(_terms[term]);
            _rows.EndRow();
        }

        return true;
    }

    public void Complete() => _rows.Complete();
}
