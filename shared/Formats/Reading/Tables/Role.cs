namespace ArgoQc.Formats.Reading.Tables;

/// <summary>What a column of a table means. Up to <see cref="Mode"/>, two columns that fit one role are an error.</summary>
public enum Role
{
    Pres,
    Temp,
    Psal,
    Platform,
    Cycle,
    Direction,

    /// <summary>Any label that tells profiles apart, such as an index.</summary>
    Profile,
    Station,
    Cast,
    Date,
    Time,
    Latitude,
    Longitude,
    Mode,

    /// <summary>Also a glider's deployment.</summary>
    Cruise,
    Year,
    Month,
    Hour,
    Minute,
    Second,
    Centre,
    Scheme,
    Updated,
    PresQc,
    TempQc,
    PsalQc,
    PresLabel,
    TempLabel,
    PsalLabel,

    /// <summary>These three are the adjusted columns that stand beside raw ones. Their headings are those of the raw roles.</summary>
    PresAdjusted,
    TempAdjusted,
    PsalAdjusted,
    PsalError,
}

/// <summary>The headings by which each role is recognised, in the form that <see cref="Heading.Simplify"/> gives.</summary>
public static class Roles
{
    public const string Names =
        "pres, temp, psal, platform, cycle, direction, profile, cruise, station, cast, date, time, latitude, longitude, mode";

    /// <summary>The first rank of depth, which stands in for pressure only if its unit is known.</summary>
    public const int DepthRank = 3;

    /// <summary>Ranks are parted by a bar. A column of a later rank counts only where no earlier rank has one.</summary>
    private static readonly Dictionary<Role, string> Synonyms = new()
    {
        [Role.Pres] = "pres pressure press prs seapressure seawaterpressure waterpressure ctdprs prdm pression druck presion pressao"
            + " | p pr prsm prm prespr01 presps01 ctdpres ctdpressure pressuredigiquartz pressurestraingauge"
            + " | presadjusted pressureadjusted adjustedpressure"
            + " | depth deph depsm z tiefe profondeur profundidad | depfm dephpr01 adepzz01 ctddepth depthbelowsurface",
        [Role.Temp] =
            "temp temperature tmp seatemperature seawatertemperature watertemperature watertemp insitutemperature ctdtmp t090c tv290c"
            + " temperatur temperatura | t te t90 | tempadjusted temperatureadjusted adjustedtemperature"
            + " | t068c tv268c t4990c t68 temppr01 tempst01 tempcc01 temps901 temps601 ctdtemp ctdtemperature | ctdtemperature68",
        [Role.Psal] = "psal salinity sal salt practicalsalinity seawatersalinity seawaterpracticalsalinity ctdsal sal00 salinite salinitat"
            + " salzgehalt salinidad salinidade | s sp | psaladjusted salinityadjusted adjustedsalinity"
            + " | salinitypractical psalst01 psalpr01 psalcc01 psltzz01 ctdsalinity | salnty bottlesalinity",
        [Role.Platform] = "platformnumber | platform platformcode platformid wmo wmoid wmonumber float floatid floatnumber floatwmo argoid"
            + " | wmoidentifier wmoplatformcode",
        [Role.Cycle] = "cyclenumber | cycle cycleno cyclenum cyc",
        [Role.Direction] = "direction profiledirection | dir | directionofprofile",
        [Role.Profile] = "nprof | profile profileid profilenumber profileno profileindex | profilenum | divenumber | dive",
        [Role.Station] = "station | stationid | stn | stnnbr | stationnumber | stationno | stationname | sdnstation | sta | estacion",
        [Role.Cast] = "cast | castno | castid | castnumber | castnum | woduniquecast",
        [Role.Cruise] = "expocode | cruise | cruiseid cruisename cruisenumber cruiseno sdncruise wodcruiseidentifier campagne"
            + " | trajectory deployment deploymentid mission | ship shipname vessel glider",
        [Role.Date] = "datetime timestamp datetimeutc | date dateutc profiledate datum fecha | juld"
            + " | isodatetime isodatetimeutc datetimeiso8601 startdate castdate obsdate sampledate | day",
        [Role.Time] = "time timeutc profiletime zeit uhrzeit heure hora | timeiso8601 isotime iso8601 utc utctime timegmt"
            + " | starttime starttimeutc casttime obstime sampletime | nmeautc",
        [Role.Latitude] = "latitude lat breite latitud | profilelatitude profilelat | startlatitude startlat nmealatitude declat",
        [Role.Longitude] =
            "longitude lon long lng lange longitud | profilelongitude profilelon | startlongitude startlon nmealongitude declon",
        [Role.Year] = "year yyyy yr",
        [Role.Month] = "month mon",
        [Role.Hour] = "hour hh hr",
        [Role.Minute] = "minute",
        [Role.Second] = "second",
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
        [Role.PsalError] = "psaladjustederror | psalerror salinityerror",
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

    /// <summary>The raw role of an adjusted one; any other role is its own.</summary>
    public static Role Raw(this Role role) => role switch
    {
        Role.PresAdjusted => Role.Pres,
        Role.TempAdjusted => Role.Temp,
        Role.PsalAdjusted => Role.Psal,
        _ => role,
    };

    public static string Name(this Role role) => role.ToString().ToLowerInvariant();

    /// <summary>The value that <c>--column</c> or <c>--unit</c> gives a role.</summary>
    public static string? In(this Role role, IReadOnlyDictionary<string, string> option) =>
        option.LastOrDefault(pair => Parse(pair.Key) == role).Value;
}
