namespace ArgoQc.Models.Faults.Water;

/// <summary>
/// The atlas' water at 1,000 m, or as deep as a shallower sea goes. It tells the two sides of a front or of an isthmus apart.
/// </summary>
public readonly record struct WaterMass(float Temp, float Psal);

/// <summary>The median of one training float's accepted profiles in one cell of the map, with the reviewer's corrections.</summary>
/// <param name="Source">Tells the floats apart; it is no WMO number.</param>
public sealed record WaterSample(int Source, Station Station, WaterMass Mass, StandardLevels Water);
