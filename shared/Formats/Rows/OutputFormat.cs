namespace ArgoQc.Formats.Rows;

public enum OutputFormat
{
    /// <summary>Aligned columns, for people.</summary>
    Table,
    Csv,

    /// <summary>An array with an object for each row.</summary>
    Json,
    Parquet,

    /// <summary>The CSV of flag changes that Coriolis sends to data centres.</summary>
    Coriolis,

    /// <summary>The CSV of Argo's list of failed sensors.</summary>
    Greylist,

    /// <summary>CF's ragged profiles.</summary>
    NetCdf,
}
