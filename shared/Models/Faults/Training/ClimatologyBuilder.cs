using ArgoQc.Geography;
using ArgoQc.Learning.Measures;
using ArgoQc.Models.Faults.Water;

namespace ArgoQc.Models.Faults.Training;

/// <summary>Learns the climatology from the profiles whose salinity the reviewers accepted or corrected.</summary>
internal static class ClimatologyBuilder
{
    private const float CellDegrees = 1;

    // How far a sample may lie from the others, in their spreads.
    private const float MostFromAtlas = 8;
    private const float MostFromNeighbours = 5;

    public static Climatology Learn(IReadOnlyCollection<TrainingRow> rows, Constants constants)
    {
        var visits = rows
            .Where(row => row.ReviewedWater is not null && row.Station.HasPosition)
            .GroupBy(row => (row.Source, Cell(row.Station.Latitude), Cell(row.Station.Longitude)));
        WaterSample[] samples = [.. visits.Select(visit => Sample([.. visit])).OrderBy(sample => sample.Station.Latitude)];
        var tracks = Tracks.Of(rows.Select(row => new TrackPoint(row.Source, row.Station)));

        // Reviewers miss some faults. The atlas alone shows the wild ones, which would otherwise hide the rest from their neighbours.
        samples = Agreeing(samples, new Climatology(Atlas.Woa18, [], tracks, constants), MostFromAtlas);
        samples = Agreeing(samples, new Climatology(Atlas.Woa18, samples, tracks, constants), MostFromNeighbours);
        return new Climatology(Atlas.Woa18, samples, tracks, constants);
    }

    private static WaterSample[] Agreeing(WaterSample[] samples, Climatology others, float mostErrors) => Array.FindAll(samples, sample =>
    {
        var psal = others.Compare(sample.Water, sample.Station, excluded: [sample.Source]).Psal;
        return !(Math.Abs(psal.OffsetInErrors) > mostErrors) && !(psal.Misfit > mostErrors);
    });

    private static float Cell(float degrees) => MathF.Floor(degrees / CellDegrees);

    private static WaterSample Sample(List<TrainingRow> visit)
    {
        var station = new Station(
            Latitude: ClimatologyFormat.RoundDegrees(visit.Average(row => row.Station.Latitude)),
            Longitude: ClimatologyFormat.RoundDegrees(visit.Average(row => row.Station.Longitude)),
            Day: MathF.Round(Robust.Median([.. visit.Select(row => row.Station.Day)])));
        var water = StandardLevels.Median([.. visit.Select(row => row.ReviewedWater).OfType<StandardLevels>()]);
        var mass = AtlasColumn.At(Atlas.Woa18, station).Mass;
        return new WaterSample(visit[0].Source, station, mass, ClimatologyFormat.Round(water));
    }
}
