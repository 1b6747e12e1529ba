namespace ArgoQc.Ocean;

/// <summary>In dbar, practical salinity and °C in situ.</summary>
public readonly record struct Level(double Pres, double Psal, double Temp);
