namespace ArgoQc.Argo.Profiles;

/// <summary>A profile's POSITION_QC and JULD_QC.</summary>
public readonly record struct StationFlags(Flag Position, Flag Time);
