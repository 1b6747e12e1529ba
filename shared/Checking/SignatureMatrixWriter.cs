using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;

namespace ArgoQc.Checking;

/// <summary>
/// Writes a row of terms for each profile to a NumPy file, and prints the profiles' keys in the same order. The empty word, whose term is
/// always 1, has no column. A profile without a path gets a row of NaN, so that the rows stay those of <c>check</c>.
/// </summary>
/// <param name="matrix">It must be able to seek.</param>
public sealed class SignatureMatrixWriter(ProfileSignatures signatures, Stream matrix, OutputFormat format, Stream output)
    : ISignatureWriter
{
    private readonly NumPyWriter _matrix = new(matrix, columns: signatures.Shape.Length - 1);

    private readonly RowWriter<ProfileKey> _keys = KeyColumns.All.CreateWriter(format, output);

    public bool TryWrite(Profile profile)
    {
        var terms = signatures.Of(profile);
        if (terms.IsEmpty)
        {
            _matrix.WriteMissingRow();
        }
        else
        {
            _matrix.WriteRow(terms[1..]);
        }

        _keys.Write(profile.Key);
        return !terms.IsEmpty;
    }

    public void Complete()
    {
        _matrix.Complete();
        _keys.Complete();
    }
}
