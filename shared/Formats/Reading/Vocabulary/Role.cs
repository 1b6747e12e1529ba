namespace ArgoQc.Formats.Reading.Vocabulary;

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

    /// <summary>Conductivity, from which salinity is worked out where a file has none.</summary>
    Cndc,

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

    /// <summary>Good or bad, in the user's own judgement.</summary>
    Label,
}

/// <summary>Roles as options name them.</summary>
public static class Roles
{
    public const string Names =
        "pres, temp, psal, cndc, platform, cycle, direction, profile, cruise, station, cast, date, time, latitude, longitude, mode, "
        + "label, pres_qc, temp_qc, psal_qc";

    /// <summary>A role by its name or any of its headings.</summary>
    public static Role? Parse(string name) =>
        name.Equals("mode", StringComparison.OrdinalIgnoreCase) ? Role.Mode : Heading.Exactly(name)?.Role;

    public static bool IsMeasurement(this Role role) => role.Raw() is Role.Pres or Role.Temp or Role.Psal or Role.Cndc;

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
