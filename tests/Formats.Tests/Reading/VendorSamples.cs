namespace ArgoQc.Formats.Tests.Reading;

/// <summary>Made-up casts in the forms that have readers of their own.</summary>
internal static class VendorSamples
{
    public const string Wod = """
        #---------,
        CAST              ,,   11,WOD Unique Cast Number,WOD code,
        NODC Cruise ID    ,,US-1 ,,,
        Latitude          ,,  40.,decimal degrees,,
        Longitude         ,,   2.,decimal degrees,,
        Year              ,, 1990,,,
        Month             ,,    2,,,
        Day               ,,   10,,,
        Time              ,,  8.5,decimal hours (UT),,
        METADATA,
        Platform          ,,  77.,OCL code,A SHIP,
        VARIABLES ,Depth     ,F,O,Temperatur,F,O,Pressure  ,F,O,,
        UNITS     ,m         , , ,degrees C , , ,dbars     , , ,,
        Prof-Flag ,          ,0, ,          ,0, ,          ,0, ,,
                 1,       4.9,0, ,      13.0,0, ,       5.0,0, ,
                 2,       9.9,0, ,   ---.---,0, ,      10.0,0, ,
        END OF VARIABLES SECTION,
        #---------,
        CAST              ,,   12,WOD Unique Cast Number,WOD code,
        VARIABLES ,Depth     ,F,O,Oxygen    ,F,O,,
                 1,       4.9,0, ,       6.1,0, ,
        END OF VARIABLES SECTION,
        #---------,
        CAST              ,,   13,WOD Unique Cast Number,WOD code,
        NODC Cruise ID    ,,US-2 ,,,
        Latitude          ,,  -1.,decimal degrees,,
        Longitude         ,,  -2.,decimal degrees,,
        Year              ,, 2010,,,
        Month             ,,    3,,,
        Day               ,,    4,,,
        METADATA,
        WMO ID            ,,1900001.,WMO code,,
        VARIABLES ,Depth     ,F,O,Pressure  ,F,O,Salinity  ,F,O,Temperatur,F,O,,
        UNITS     ,m         , , ,dbars     , , ,PSS       , , ,degrees C , , ,,
                 1,       6.9,0, ,       7.0,0, ,      36.0,0, ,      25.0,0, ,
        END OF VARIABLES SECTION,
        """;

    public const string Itp = """
        %ITP 7, profile 12: year day longitude(E+) latitude(N+) ndepths
        2016  275.50000  -145.0000  77.5000  2
        %year day pressure(dbar) temperature(C) salinity
        2016  275.50000  10  -1.5000  27.5000
        2016  275.50008  12  -1.4000  27.6000
        %endofdat
        """;
}
