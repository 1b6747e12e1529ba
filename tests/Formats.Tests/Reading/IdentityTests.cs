using ArgoQc.Formats.Reading;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.Reading;

/// <summary>Names, times and positions in tables: none is lost, and none is dropped without a word.</summary>
public sealed class IdentityTests
{
    private const string Levels = "pres,temp,psal\n5,20,35\n9,19,35\n";

    [Theory]
    [InlineData($"Cruise: AB12\nStation: 7\nCast: 2\nDate: 2024-02-13\nTime: 04:05\nLatitude: 12 30 S\nLongitude: 10.25\n\n{Levels}")]
    [InlineData($"# cruise = AB12\n# station=7, cast=2\n# time = 2024-02-13T04:05Z\n# Lat: 12.5 S  Lon: 10.25 E\n{Levels}")]
    [InlineData($"Cruise,AB12,\nStation:,7,\nCast,2,\nStart time (UTC):,13 Feb 2024 04:05,\nPosition: 12°30'S, 10°15'E\n{Levels}")]
    [InlineData("Cruise;AB12\nStation;7\nCast;2\nDatum: 13.02.2024 04:05\nLat: -12,5\nLon: 10,25\np;t;s\n5;20;35\n9;19;35")]
    [InlineData("Cruise: AB12\nStation: 7\nCast: 2\nDate: 2024-02-13\nLat: -12.5\nLon: 10.25\ntime p t s\n04:05 5 20 35\n04:05 9 19 35")]
    [InlineData("CTD,X\nEXPOCODE = AB12\nSTNNBR = 7\nCASTNO = 2\nDATE = 20240213\nTIME = 0405\nLATITUDE = -12.5\nLONGITUDE = 10.25\n"
        + "DEPTH = 4000\nCTDPRS,CTDTMP,CTDSAL\nDBAR,ITS-90,PSS-78\n5,20,35\n9,19,-999\nEND_DATA\nAnything may follow, 1, 2, 3, 4")]
    [InlineData("cruise,station,cast,date,time,lat,lon,p,t,s\nAB12,7,2,2024-02-13,405,-12.5,10.25,5,20,35\n,,,,406,,,9,19,35")]
    [InlineData("cruise,station,cast,date,time,lat,lon,p,t,s\nAB12,7.0,2.0,20240213.0,405.0,-12.5,10.25,5,20,35\n,,,,,,,9,19,35")]
    [InlineData("Cruise,Station,Cast,Year,Month,Day,Hour,Minute,Latitude [degrees_north],Longitude [degrees_east],"
        + "Pressure (PRESPR01_UPDB) [dbar],Temperature (TEMPPR01_UPAA) [degC],Salinity (PSALPR01_UUUU) [dmnless]\n"
        + "AB12,0007,2,2024,2,13,4,5,-12.5,10.25,5,20,35\nAB12,0007,2,2024,2,13,4,5,-12.5,10.25,9,19,35")]
    [InlineData("//<Version>ODV</Version>\nCruise:METAVAR:TEXT:20\tStation\tCast\tmon/day/yr\thh:mm\tLon (°E)\tLat (°N)\tBot. Depth [m]\t"
        + "PRESPR01 [decibar=10000 pascals]:PRIMARYVAR:DOUBLE\tTEMPST01 [Celsius degree]\tPSALST01 [P.S.U.]\n"
        + "AB12\t7\t2\t02/13/2024\t04:05\t10.25\t-12.5\t4000\t5\t20\t35\n//<History>x</History>\n\t\t\t\t\t\t\t\t9\t19\t35")]
    [InlineData($"Cruise: AB12\nStation: 7\nCast: 2\nDate 2024-02-13\nTime 04:05\nLat S 12 30.0  Lon E 10 15.0\n{Levels}")]
    [InlineData("cruise,station,cast,time (local),time (UTC),Datum,lat,lon,p,t,s\n"
        + "AB12,7,2,2024-02-13 06:05,2024-02-13 04:05,WGS 84,1230.00S,01015.00E,5,20,35\n,,,,,,,,9,19,35")]
    [InlineData("cruise,station,cast,Datum,year,month,day,hour,minute,lat,lon,p,t,s\n"
        + "AB12,7,2,World Geodetic System 84,2024,2,13,4,5,-12.5,10.25,5,20,35\n,,,,,,,,,,,9,19,35")]
    [InlineData("% Cruise_Number: AB12\n% Station: 7\n% Cast_Number  : 002\n% Start_Date_Time [UTC]: 13-FEB-2024 04:05:00\n"
        + "% Initial_Latitude [deg]: -12.5\n% Initial_Longitude [deg]: 10.25\n% DENS: Density (s, t, p)\n%\n"
        + "  PRES  TE90  PSAL\n  ----  ----  ----\n  5  20  35\n  9  19  35\n")]
    [InlineData("Cruise: AB12\nStation: 7\nCast: 2\n;\n; Datasets Druck Temp. SALIN IntDT IntDT Lat Long\n; [dBar ] [degC ] [ ppt]\n;\n"
        + "1 5 20 35 13.02.2024 04:05:00 1230.0000S 1015.0000E\n2 9 19 35 13.02.2024 04:05:00 1230.0000S 1015.0000E")]
    [InlineData("% Cruise,AB12\n% Station,7\n% Cast,2\n% Cast time (UTC),2024-02-13 04:05:00\n% Start latitude,-12.5\n"
        + "% Start longitude,10.25\n% \nTime (Seconds),p,t,s\n0.4,5,20,35\n0.6000000000000001,9,19,35")]
    public void Every_way_to_name_a_cast_gives_the_same(string table)
    {
        var content = Samples.Read(table);

        var profile = Assert.Single(content.Reports).Profile;
        Assert.Equal(("AB12", 7, 2, false), (profile.Key.Platform, profile.Key.Cycle, profile.Key.Number, profile.IsFloat));
        Assert.Equal((new DateTime(2024, 2, 13, 4, 5, 0), -12.5, 10.25), (profile.Time, profile.Latitude, profile.Longitude));
        Assert.Equal([5, 9], profile.Pres);
        Assert.Empty(content.Warnings);
    }

    [Theory]
    [InlineData("cruise,station,p,t\nA,1,5,20\nA,1,9,19\nB,1,6,21\nB,1,10,18", "A 1", "B 1")]
    [InlineData("cruise,station,p,t\nA,1,5,20\n,,9,19\n,2,6,21\n,,10,18", "A 1", "A 2")]
    [InlineData("trajectory,profile_id,p,t\nru29,7,5,20\nru29,7,9,19\nru29,8,6,21\nru29,8,10,18", "ru29 7", "ru29 8")]
    [InlineData("cruise,station,p,t\nA,N1,5,20\nA,N2,6,21\nA,N1,9,19\nA,N2,10,18", "A-N1 0", "A-N2 0")]
    [InlineData("Cruise: A\nStation: 1\np,t\n5,20\n9,19\nStation: 2\np,t\n6,21\n10,18", "A 1", "A 2")]
    [InlineData("# Cruise: A\n# Station: 1\np,t\n5,20\n9,19\n# Station: 2\n6,21\n# time: the pump stopped\n10,18", "A 1", "A 2")]
    [InlineData("CTD,X\nEXPOCODE = A\nSTNNBR = 1\nCTDPRS,CTDTMP\nDBAR,ITS-90\n5,20\n9,19\nEND_DATA\n"
        + "CTD,X\nEXPOCODE = A\nSTNNBR = 2\nCTDPRS,CTDTMP\nDBAR,ITS-90\n6,21\n10,18\nEND_DATA", "A 1", "A 2")]
    public void Two_stations_stay_two(string table, params string[] keys)
    {
        var reports = Samples.Read(table).Reports;

        Assert.Equal(keys, reports.Select(report => $"{report.Key.Platform} {report.Key.Cycle}"));
        Assert.Equal([[5, 9], [6, 10]], reports.Select(report => report.Profile.Pres));
    }

    [Theory]
    [InlineData("when,p,t,s\n2024-02-13,5,20,35", "'when' looks like a time")]
    [InlineData("GPS_Time,p,t,s\n17,5,20,35", "'GPS_Time' looks like a time")]
    [InlineData("date,clock,p,t,s\n2024-02-13,04:05,5,20,35", "'clock' looks like a time of day")]
    [InlineData("date,time,p,t,s\n2024-02-13,175,5,20,35", "--unit time=hhmm")]
    [InlineData("time,p,t,s\n04:05,5,20,35", "times of day but no date")]
    [InlineData("ShipLat,ShipLon,p,t,s\n1,2,5,20,35", "'ShipLat' looks like a position")]
    [InlineData("lat,x,p,t,s\n1,2,5,20,35", "half of a position")]
    [InlineData("site code,p,t,s\nA,5,20,35", "'site code' looks like a station")]
    [InlineData($"Deployed at time: 2024-02-13\n{Levels}", "'Deployed at time' looks like a time")]
    [InlineData($"Date: last Tuesday\n{Levels}", "line 1: 'Date = last Tuesday' cannot be read")]
    [InlineData($"Date: 23 Feb 2018\nTime: 1845 NZST\n{Levels}", "line 2: 'Time = 1845 NZST' cannot be read")]
    [InlineData("Time (local),p,t,s\n2024-02-13 04:05,5,20,35", "'Time (local)' is a local time, but is read as UTC")]
    [InlineData($"Date: 01/02/2024\n{Levels}", "--date-order")]
    [InlineData("profile,p,t,s\n1,5,20,35\n2,9,19,35\n3,12,18,35", "3 of its 3 profiles have only one level")]
    [InlineData("p,t,s\n5,20,35\n10,19,35\n20,18,35\n5,20,35\n10,19,35\n20,18,35", "line 5: pressure starts again")]
    [InlineData("p,t,s\n5,20,35\n10,19,35\n20,18,35\n19,18,35\n10,19,35\n5,20,35", "line 5: pressure starts again")]
    public void What_is_not_read_is_spoken_of(string table, string warning) =>
        Assert.Contains(warning, Assert.Single(Samples.Read(table).Warnings));

    [Fact]
    public void An_option_can_name_a_key_above_the_table()
    {
        var options = new ReadOptions { Columns = new Dictionary<string, string> { ["time"] = "Deployed" } };

        Assert.Equal(new DateTime(2024, 2, 13), Samples.Read($"Deployed: 2024-02-13\n{Levels}", options).Reports[0].Profile.Time);
    }

    [Fact]
    public void A_wild_pressure_is_no_restart()
    {
        var rows = Enumerable.Range(1, 30).Select(i => $"{(i == 15 ? 0 : 10 * i)},9,35\n");

        Assert.Empty(Samples.Read("p,t,s\n" + string.Concat(rows)).Warnings);
    }

    [Theory]
    [InlineData("wmo,cycle,station,p,t\n1900001,1,7,5,20", null, true)]
    [InlineData("cruise,station,p,t\n1900001,7,5,20", null, true)]
    [InlineData("p,t\n5,20", null, false)]
    [InlineData("platform,p,t\nCC01,5,20", null, false)]
    [InlineData("platform,p,t\n13857,5,20", null, true)]
    [InlineData("cycle,p,t\n1,5,20", null, true)]
    [InlineData("p,t\n5,20", PlatformKind.Float, true)]
    [InlineData("wmo,p,t\n1900001,5,20", PlatformKind.Ship, false)]
    [InlineData("station,p,t\n7,5,20", null, false)]
    [InlineData("station,p,t\n7,5,20", PlatformKind.Float, true)]
    public void Floats_are_told_from_ships(string table, PlatformKind? stated, bool isFloat) =>
        Assert.Equal(isFloat, Samples.Read(table, new ReadOptions { SampledBy = stated }).Reports[0].Profile.IsFloat);

    [Fact]
    public void Two_files_that_give_one_name_to_two_casts_are_warned_of()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["a.csv"], $"Cruise: A\nStation: 1\nDate: 2024-02-13\n{Levels}");
        File.WriteAllText(folder["b.csv"], $"Cruise: A\nStation: 1\nDate: 2024-02-14\n{Levels}");
        List<FileProblem> problems = [];

        using var floats = FloatStream.Open([folder.Path], problems.Add, cancellation: TestContext.Current.CancellationToken);

        Assert.Contains("a.csv, with another time", Assert.Single(problems).Cause);
    }

    [Fact]
    public void Shuffling_the_rows_of_different_casts_changes_none()
    {
        var random = new Random(1);
        for (var run = 0; run < 50; run++)
        {
            var casts = Enumerable.Range(0, random.Next(2, 9))
                .Select(i => (Cruise: $"C{i % 2}", Station: i / 4, Cast: 1 + (i / 2 % 2)))
                .ToArray();
            var order = random.GetItems(casts, 80);
            var rows = order.Select((cast, row) => $"{cast.Cruise},{cast.Station},{cast.Cast},{row},9");

            var reports = Samples.Read("cruise,station,cast,p,t\n" + string.Join('\n', rows)).Reports;

            Assert.Equal(order.Distinct(), reports.Select(report => (report.Key.Platform, report.Key.Cycle, report.Key.Number)));
            Assert.Equal(
                order.Index().GroupBy(row => row.Item, row => (float)row.Index).Select(group => group.ToArray()),
                reports.Select(report => report.Profile.Pres));
        }
    }
}
