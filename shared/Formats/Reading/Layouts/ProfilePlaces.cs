using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Layouts;

/// <summary>Where the profiles lie in a NetCDF file's variables, so that their flags can be written beside them.</summary>
/// <param name="Rows">For each profile in the file's order, the layout's row of each level.</param>
/// <param name="Measured">The variables of pressure, temperature and salinity. Null for one that is absent, or that profiles share.</param>
internal sealed record ProfilePlaces(RowLayout Layout, List<int[]> Rows, Variable?[] Measured, Variable? Latitude, Variable? Time);
