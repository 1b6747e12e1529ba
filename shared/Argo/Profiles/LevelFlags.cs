namespace ArgoQc.Argo.Profiles;

/// <summary>A flag for each level and parameter of a profile, in the profile's order of levels.</summary>
public sealed record LevelFlags(Flag[] Pres, Flag[] Temp, Flag[] Psal);
