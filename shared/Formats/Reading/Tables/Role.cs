namespace ArgoQc.Formats.Reading.Tables;

/// <summary>What a column of a table means. Those up to <see cref="Mode"/> can be named with <c>--column</c>.</summary>
public enum Role
{
    Pres,
    Temp,
    Psal,
    Platform,
    Cycle,
    Direction,

    /// <summary>Any label that tells profiles apart: a station, a cast, an index.</summary>
    Profile,
    Date,
    Time,
    Latitude,
    Longitude,
    Mode,
    Centre,
    Scheme,
    Updated,
    PresQc,
    TempQc,
    PsalQc,
    PresLabel,
    TempLabel,
    PsalLabel,
}

/// <summary>The headings by which each role is recognised, in the form that <see cref="Heading.Simplify"/> gives.</summary>
public static class Roles
{
    public const string Names = "pres, temp, psal, platform, cycle, direction, profile, date, time, latitude, longitude, mode";

    /// <summary>The rank of depth, which stands in for pressure only if its unit is known.</summary>
    public const int DepthRank = 3;

    /// <summary>Ranks are parted by a bar. A column of a later rank counts only where no earlier rank has one.</summary>
    private static readonly Dictionary<Role, string> Synonyms = new()
    {
        [Role.Pres] = "pres pressure press prs seapressure seawaterpressure waterpressure ctdprs prdm pression druck presion pressao | p pr"
            + " | presadjusted pressureadjusted adjustedpressure | depth deph depsm z tiefe profondeur profundidad",
        [Role.Temp] =
            "temp temperature tmp seatemperature seawatertemperature watertemperature watertemp insitutemperature ctdtmp t090c tv290c"
            + " temperatur temperatura | t te t90 | tempadjusted temperatureadjusted adjustedtemperature",
        [Role.Psal] = "psal salinity sal salt practicalsalinity seawatersalinity seawaterpracticalsalinity ctdsal sal00 salinite salinitat"
            + " salzgehalt salinidad salinidade | s sp | psaladjusted salinityadjusted adjustedsalinity",
        [Role.Platform] = "platformnumber | platform platformcode platformid wmo wmoid wmonumber float floatid floatnumber floatwmo argoid",
        [Role.Cycle] = "cyclenumber | cycle cycleno cyclenum cyc",
        [Role.Direction] = "direction profiledirection | dir",
        [Role.Profile] =
            "nprof | profile profileid profilenumber profileno profileindex | cast castno castid castnumber | station stationid stn",
        [Role.Date] = "datetime timestamp datetimeutc | date dateutc profiledate datum fecha | juld | day",
        [Role.Time] = "time timeutc profiletime zeit uhrzeit heure hora",
        [Role.Latitude] = "latitude lat breite latitud",
        [Role.Longitude] = "longitude lon long lng lange longitud",
        [Role.Mode] = "datamode",
        [Role.Centre] = "datacentre datacenter",
        [Role.Scheme] = "verticalsamplingscheme",
        [Role.Updated] = "dateupdate",
        [Role.PresQc] = "presqc pressureqc",
        [Role.TempQc] = "tempqc temperatureqc",
        [Role.PsalQc] = "psalqc salinityqc",
        [Role.PresLabel] = "presadjustedqc",
        [Role.TempLabel] = "tempadjustedqc",
        [Role.PsalLabel] = "psaladjustedqc",
    };

    private static readonly Dictionary<string, (Role Role, int Rank)> ByHeading = Synonyms
        .SelectMany(pair => pair.Value.Split('|').SelectMany((rank, place) =>
            rank.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(heading => (Heading: heading, Role: pair.Key, Rank: place))))
        .ToDictionary(entry => entry.Heading, entry => (entry.Role, entry.Rank));

    public static (Role Role, int Rank)? Match(string simplifiedHeading) =>
        ByHeading.TryGetValue(simplifiedHeading, out var match) ? match : null;

    /// <summary>A role by its name or any synonym.</summary>
    public static Role? Parse(string name) =>
        name.Equals("mode", StringComparison.OrdinalIgnoreCase) ? Role.Mode : Match(Heading.Simplify(name))?.Role;

    public static string Name(this Role role) => role.ToString().ToLowerInvariant();

    /// <summary>The value that <c>--column</c> or <c>--unit</c> gives a role.</summary>
    public static string? In(this Role role, IReadOnlyDictionary<string, string> option) =>
        option.LastOrDefault(pair => Parse(pair.Key) == role).Value;
}
