namespace ArgoQc.NetCdf;

/// <summary>A variable to be written, whose values need not fit in memory.</summary>
/// <param name="WriteValues">Writes all of them, big-endian, the last dimension varying fastest.</param>
public sealed record StreamedVariable(
    string Name,
    NetCdfType Type,
    IReadOnlyList<Dimension> Dimensions,
    IReadOnlyList<NetCdfAttribute> Attributes,
    Action<Stream> WriteValues);
