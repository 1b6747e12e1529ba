using ArgoQc.Argo.Profiles;

namespace ArgoQc.Formats.Reading;

/// <summary>
/// What a reader found of one profile. Unlike a <see cref="ProfileReport"/> it has no key yet, since a file may name no float or cycle:
/// <see cref="ProfileNaming"/> makes the keys once the whole file is read.
/// </summary>
internal sealed class ParsedProfile
{
    private const double MinHugeDegrees = 9999;

    /// <summary>Empty if the file names no float.</summary>
    public string Platform { get; set; } = "";

    public int? Cycle { get; set; }

    /// <summary>Also a glider's deployment. Like the station and the cast, it is empty if the file names none.</summary>
    public string Cruise { get; set; } = "";

    public string Station { get; set; } = "";

    public string Cast { get; set; } = "";

    /// <summary>Any other label that tells it from the rest.</summary>
    public string Label { get; set; } = "";

    /// <summary>Null if the file's form does not say.</summary>
    public PlatformKind? Kind { get; set; }

    /// <summary>Whether it was cut out of a continuous record.</summary>
    public bool IsSeries { get; set; }

    /// <summary>Whether another file may well give the same names to another profile.</summary>
    public bool NeedsFingerprint { get; set; }

    /// <summary>A station's or cast's name that is no number, and so goes at the end of the platform's.</summary>
    public string Suffix { get; set; } = "";

    public Direction Direction { get; set; } = Direction.Ascending;

    /// <summary>Its number within its cycle, or its cast's, which <see cref="ProfileNaming"/> gives.</summary>
    public int Number { get; set; }

    public DateTime? Time { get; set; }

    public double Latitude { get; set; } = double.NaN;

    public double Longitude { get; set; } = double.NaN;

    public DateTime Updated { get; set; }

    public char DataMode { get; set; } = 'R';

    public string DataCentre { get; set; } = "";

    public string SamplingScheme { get; set; } = "";

    public float[] Pres { get; set; } = [];

    public float[] Temp { get; set; } = [];

    public float[] Psal { get; set; } = [];

    public LevelFlags? Flags { get; set; }

    /// <summary>The user's, which take the place of all that delayed mode says.</summary>
    public LevelFlags? OwnLabels { get; set; }

    public StationFlags? StationFlags { get; set; }

    /// <summary>With the <c>*_ADJUSTED_QC</c> flags of either mode, which in mode D become the report's labels.</summary>
    public AdjustedValues Adjusted { get; set; } = AdjustedValues.None;

    /// <summary>The number of levels without the trailing ones that hold nothing.</summary>
    public static int CountLevels(ReadOnlySpan<float> pres, ReadOnlySpan<float> temp, ReadOnlySpan<float> psal)
    {
        var levels = pres.Length;
        while (levels > 0 && float.IsNaN(pres[levels - 1]) && float.IsNaN(temp[levels - 1]) && float.IsNaN(psal[levels - 1]))
        {
            levels--;
        }

        return levels;
    }

    public static char ParseDataMode(string text) => text is ['A' or 'D'] ? text[0] : 'R';

    /// <summary>A character that is not in Argo's table counts as blank.</summary>
    public static Flag ParseFlag(char character) => character is >= '0' and <= '9' ? (Flag)character : Flag.Blank;

    /// <summary>For files that hold flags as numbers.</summary>
    public static Flag ParseFlag(double digit) => digit is >= 0 and <= 9 ? (Flag)('0' + (int)digit) : Flag.Blank;

    public ProfileReport ToReport(ProfileKey key)
    {
        // An impossible position is kept, for test 3 to fail. Longitudes from 0 to 360 are real.
        var isPlaced = !double.IsNaN(Latitude + Longitude) && !IsFill(Latitude, largest: 90) && !IsFill(Longitude, largest: 360);
        var longitude = Longitude is > 180 and <= 360 ? Longitude - 360 : Longitude;
        return new ProfileReport
        {
            Profile = new Profile
            {
                Key = key,
                Time = Time,
                Latitude = isPlaced ? Tidy(Latitude) : null,
                Longitude = isPlaced ? Tidy(longitude) : null,
                Pres = Pres,
                Temp = Temp,
                Psal = Psal,
                IsUnpumped = Profile.IsUnpumpedScheme(SamplingScheme),
                IsFloat = Profile.IsFloatScheme(SamplingScheme),
            },
            Updated = Updated,
            DataMode = DataMode,
            DataCentre = DataCentre,
            SamplingScheme = SamplingScheme,
            Flags = Flags,
            StationFlags = Flags is null ? null : StationFlags,
            Labels = OwnLabels ?? (DataMode == 'D' ? Adjusted.Flags : null),
            PsalCorrection = OwnLabels is null ? ReviewersCorrection() : null,
            Adjusted = DataMode switch
            {
                'A' => Adjusted,
                'D' => Adjusted with { Flags = null },
                _ => null,
            },
        };
    }

    private float? ReviewersCorrection() => DataMode == 'D' && Adjusted is { Psal: { } adjusted, Flags: { } labels }
        ? ReviewedSalinity.Correction(Psal, adjusted, labels.Psal)
        : null;

    /// <summary>Files mark a missing position with nines, as in -99.999, -999.999 and 99999, or with a huge number.</summary>
    public static bool IsFill(double degrees, double largest)
    {
        var size = Math.Abs(degrees);
        return size >= MinHugeDegrees || (size > largest && $"{(float)size}".Trim('9', '.').Length == 0);
    }

    // Seven digits are ten metres or less. They are what single precision keeps, so that every form of a profile gives one position.
    private static double Tidy(double degrees) => (double)(decimal)(float)degrees + 0.0;
}
