using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;

namespace ArgoQc.Checking;

/// <summary>Takes the signatures of one profile after another.</summary>
public interface ISignatureWriter
{
    /// <summary>False if the profile makes no path.</summary>
    bool TryWrite(Profile profile);

    void Complete();
}

/// <summary>Streams what <c>signature</c> prints: a row for each term, at full precision in every format.</summary>
public sealed class SignatureWriter : ISignatureWriter
{
    private const string Alphabet = "PSTpst";

    private readonly RowWriter<Term> _rows;
    private readonly ProfileSignatures _signatures;
    private readonly string[] _words;

    /// <summary>For the paper's path.</summary>
    public SignatureWriter(OutputFormat format, int order, bool leadLag, Stream output)
        : this(new ProfileSignatures(PathKind.Paper, order, leadLag), format, output)
    {
    }

    public SignatureWriter(ProfileSignatures signatures, OutputFormat format, Stream output)
    {
        var shape = signatures.Shape;
        _rows = new ColumnSet<Term>()
            .Text("platform", term => term.Key.Platform, width: 8)
            .Integer("cycle", term => term.Key.Cycle, width: 5)
            .Text("direction", term => term.Key.DirectionCode, width: 1)
            .Text("word", term => term.Word, width: shape.Order)
            .Double("value", term => term.Value, width: 24)
            .CreateWriter(format, output);
        _signatures = signatures;
        _words = [.. Enumerable.Range(0, shape.Length).Select(index => shape.WordAt(index).ToString(Alphabet))];
    }

    public bool TryWrite(Profile profile)
    {
        var terms = _signatures.Of(profile);
        for (var term = 0; term < terms.Length; term++)
        {
            _rows.Write(new Term(profile.Key, _words[term], terms[term]));
        }

        return !terms.IsEmpty;
    }

    public void Complete() => _rows.Complete();

    private readonly record struct Term(ProfileKey Key, string Word, double Value);
}
