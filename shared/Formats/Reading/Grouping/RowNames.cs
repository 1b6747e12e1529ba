using ArgoQc.Argo.Profiles;

namespace ArgoQc.Formats.Reading.Grouping;

/// <summary>What a row says of its profile, apart from time and position. Text is empty where the row says nothing.</summary>
internal sealed record RowNames
{
    public string Platform { get; init; } = "";

    public int? Cycle { get; init; }

    public Direction? Direction { get; init; }

    public string Cruise { get; init; } = "";

    public string Station { get; init; } = "";

    public string Cast { get; init; } = "";

    /// <summary>Any other label that tells profiles apart.</summary>
    public string Profile { get; init; } = "";

    /// <summary>Counts what the layout itself keeps apart: tables below repeated headings, or the rows of a matrix.</summary>
    public int Section { get; init; }

    public string SamplingScheme { get; init; } = "";

    public char DataMode { get; init; } = 'R';

    public string DataCentre { get; init; } = "";

    public DateTime Updated { get; init; }

    /// <summary>Without what only describes a profile, and tells none apart.</summary>
    public RowNames Key => this with { DataMode = 'R', DataCentre = "", Updated = default };

    public ParsedProfile ToDraft(Place place) => new()
    {
        Platform = Platform,
        Cycle = Cycle,
        Direction = Direction ?? Argo.Profiles.Direction.Ascending,
        Cruise = Cruise,
        Station = Station,
        Cast = Cast,
        Label = Profile,
        SamplingScheme = SamplingScheme,
        DataMode = DataMode,
        DataCentre = DataCentre,
        Updated = Updated,
        Time = place.Time,
        Latitude = place.Latitude,
        Longitude = place.Longitude,
    };
}
