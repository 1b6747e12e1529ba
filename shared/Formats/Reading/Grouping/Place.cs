namespace ArgoQc.Formats.Reading.Grouping;

/// <summary>When and where a row was measured. A missing latitude or longitude is NaN.</summary>
internal readonly record struct Place(DateTime? Time, double Latitude, double Longitude)
{
    public static Place Unknown { get; } = new(Time: null, double.NaN, double.NaN);

    /// <summary>To about ten metres, so that two spellings of one position are equal.</summary>
    public Place Rounded => new(Time, Math.Round(Latitude, 4), Math.Round(Longitude, 4));

    /// <summary>With its gaps filled from another.</summary>
    public Place Or(Place other) => new(
        Time ?? other.Time,
        double.IsNaN(Latitude) ? other.Latitude : Latitude,
        double.IsNaN(Longitude) ? other.Longitude : Longitude);

    /// <summary>What either lacks does not count against it.</summary>
    public bool IsNear(Place other, TimeSpan time, double degrees)
    {
        var east = Math.Abs(Longitude - other.Longitude) % 360;
        var isFar = Math.Abs(Latitude - other.Latitude) > degrees || Math.Min(east, 360 - east) > degrees;
        return !isFar && !((Time - other.Time)?.Duration() > time);
    }
}
