using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;
using ArgoQc.Models;
using ArgoQc.Signatures;

namespace ArgoQc.Checking;

/// <summary>Streams what <c>signature</c> prints: a row for each term, at full precision in every format.</summary>
public sealed class SignatureWriter
{
    private const string Alphabet = "PSTpst";

    private readonly RowWriter<Term> _rows;
    private readonly LeadLagKernel? _leadLag;
    private readonly GeneralKernel? _general;
    private readonly string[] _words;
    private readonly double[] _terms;

    public SignatureWriter(OutputFormat format, int order, bool leadLag, Stream output)
    {
        _rows = new ColumnSet<Term>()
            .Text("platform", term => term.Key.Platform, width: 8)
            .Integer("cycle", term => term.Key.Cycle, width: 5)
            .Text("direction", term => term.Key.DirectionCode, width: 1)
            .Text("word", term => term.Word, width: order)
            .Double("value", term => term.Value, width: 24)
            .CreateWriter(format, output);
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
            _rows.Write(new Term(profile.Key, _words[term], _terms[term]));
        }

        return true;
    }

    public void Complete() => _rows.Complete();

    private readonly record struct Term(ProfileKey Key, string Word, double Value);
}
