namespace ArgoQc.Geography;

public enum Ocean
{
    Atlantic,
    Pacific,
    Indian,
    Southern,
    Arctic,
    Mediterranean,
}

/// <summary>Coarse outlines, drawn over land where there is any. They group figures, and no score depends on them.</summary>
public static class Oceans
{
    private const double SouthernLimit = -60;
    private const double ArcticCircle = 66.56;

    // With the Black Sea.
    private static readonly Outline Mediterranean =
        new((-5.6, 33), (-5.6, 38), (3, 46), (42, 48), (42, 40), (36, 30.5), (15, 29));

    // From Cape Horn up the Americas, round the Baltic, and down to Cape Agulhas.
    private static readonly Outline Atlantic = new(
        (-67.3, -90), (-67.3, -55), (-71, -50), (-68, -20), (-76, 5), (-77.5, 8.3), (-79.5, 9.2), (-81, 8.5), (-84, 10), (-86, 13.5),
        (-91, 15.5), (-95, 17), (-100, 20), (-100, 90), (32, 90), (32, 50), (20, 30), (20, -90));

    // With the Red Sea and the Gulf; down the Malay peninsula, along the Sunda Islands, and across Australia to Tasmania.
    private static readonly Outline Indian = new(
        (20, -90), (20, 31), (100, 31), (99, 10), (102, 4), (103, -3), (106, -6.5), (114, -8), (127, -8.5), (132, -13), (147, -37),
        (147, -90));

    public static Ocean At(double latitude, double longitude)
    {
        var east = Math.IEEERemainder(longitude, 360);
        return latitude switch
        {
            < SouthernLimit => Ocean.Southern,
            > ArcticCircle => Ocean.Arctic,
            _ when Mediterranean.Encloses(latitude, east) => Ocean.Mediterranean,
            _ when Atlantic.Encloses(latitude, east) => Ocean.Atlantic,
            _ when Indian.Encloses(latitude, east) => Ocean.Indian,
            _ => Ocean.Pacific,
        };
    }
}
