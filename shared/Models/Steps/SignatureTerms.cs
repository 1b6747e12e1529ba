using PolyType;

namespace ArgoQc.Models.Steps;

/// <summary>The description of a model that reads only terms; empty if it reads none for such a profile.</summary>
[GenerateShape]
public sealed partial record SignatureTerms(double[] Values) : IDescription
{
    public const int BytesEach = 1 + sizeof(double);

    public byte[] Pack() => Packing.Pack(this);
}
