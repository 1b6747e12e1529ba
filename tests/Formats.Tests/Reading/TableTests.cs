using System.Text;
using System.Text.Json;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.Reading;

public sealed class TableTests
{
    [Theory]
    [InlineData("pres,temp,psal\n5,20.125,35.5\n1500,4.5,\n")]
    [InlineData("SALINITY,Temperature,Pressure\r35.5,20.125,5\rNaN,4.5,1500")]
    [InlineData("sep=;\r\nDruck [dbar];Temperatur [°C];Salzgehalt\r\n5;20,125;35,5\r\n;;\r\n1.500;4,5;-\r\n")]
    [InlineData("P\tT\tS\ndbar\tdeg C\tPSU\n5\t20.125\t35.5\n\n1,500\t4.5\tn/a\n")]
    [InlineData(
        "Pressure, temperature, salinity\n\n# by hand\npressure_dbar,temp_degC,sal_psu\n5,20.125,35.5\n\"1,500.0\",4.5,-999\nSource: our cruise\n")]
    [InlineData("# pres   temp   psal\n     5 20.125   35.5\n  1500    4.5     NA\n")]
    [InlineData("```\npres（dbar）,temp,psal\n５,20.125,35.5\n1\u00A0500,4.5,\n```")]
    [InlineData("p (kPa),t (K),s\n50,293.275,35.5\n15000,277.65,99999\n")]
    [InlineData("\"Pressure\n(bar)\", \"Temperature / °F\", Salinity\n0.5, 68.225, 35.5\n150, 40.1, null\n")]
    [InlineData("Pressure,Sea pressure,Depth,Temperature,Salinity (Practical Salinity Scale)\n15,5,4,20.125,35.5\n1510,1500,1480,4.5,")]
    [InlineData("//<subject>SDN:LOCAL:Trykk</subject><object>SDN:P01::PRESPR01</object><units>SDN:P06::UPDB</units>\n"
        + "//<subject>SDN:LOCAL:Varme, CTD</subject><object>SDN:P01::TEMPST01</object><units>SDN:P06::UPKA</units>\n"
        + "//<subject>SDN:LOCAL:Saltholdighet</subject><object>SDN:P01::PSLTZZ01</object><units>SDN:P06::UUUU</units>\n"
        + "Trykk [dbar]\tVarme, CTD [grader]\tSaltholdighet\n5\t293.275\t35.5\n1500\t277.65\t")]
    [InlineData("p,t,s\n-,-,-\n5,20.125,35.5\n1500,4.5,")]
    [InlineData("temp_error,pres_adjusted,pres,temp,psal\n0.1,6,5,20.125,35.5\n0.1,1501,1.5e3,4.5\n")]
    [InlineData("""[{"pres":5,"temp":20.125,"psal":35.5},{"pres":1500,"temp":4.5,"psal":null}]""")]
    [InlineData("// from Python\n[{\"pres\":5,\"temp\":20.125,\"psal\":35.5},{\"pres\":1500,\"temp\":4.5,\"psal\":NaN}]")]
    [InlineData(
        """{"table":{"columnNames":["pres","temp","psal"],"columnUnits":["decibar","degree_Celsius","PSU"],"rows":[[5,20.125,35.5],[1500,4.5,null]]}}""")]
    public void Every_spelling_gives_the_same_levels(string table) => AssertLevels(Samples.Read(table));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    [InlineData("ibm850", false)]
    public void Every_encoding_gives_the_same_levels(string name, bool withMark)
    {
        var encoding = Assert.IsAssignableFrom<Encoding>(TextFile.FindEncoding(name));

        AssertLevels(ProfileReader.Read(
            "t", [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("pres,temp (°C),psal\n5,20.125,35.5\n1500,4.5,")]));
    }

    [Theory]
    [InlineData("a,b,c\n5,20.125,35.5\n1500,4.5,", """{"Columns":{"pres":"A","temperature":"b","psal":"3"}}""",
        "line 1: no column for pressure", "--column pres=")]
    [InlineData("5,20.125,35.5\n1500,4.5,", """{"Columns":{"pres":"1","temp":"2","psal":"3"}}""", "line 1: no column for pressure",
        "=PLACE")]
    [InlineData("p,temp,temperature,s\n5,0,20.125,35.5\n1500,0,4.5,", """{"Columns":{"temp":"temperature"}}""", "line 1: both 'temp'",
        "--column temp=")]
    [InlineData("p,t,s\n5,20.125,35.5\n1500,4.5,x", """{"Missing":["x"]}""", "line 3: 'x' in column 3", "--missing")]
    [InlineData("p (atm),t,s\n5,20.125,35.5\n1500,4.5,", """{"Units":{"pres":"dbar"}}""", "line 1: 'p (atm)' has the unknown unit",
        "--unit pres=")]
    [InlineData("depth,t,s\n5,20.125,35.5\n1500,4.5,", """{"Units":{"pres":"dbar"}}""", "line 1: 'depth' has no unit", "--unit pres=m")]
    [InlineData("p,t,s\n5,293.275,35.5\n1500,277.65,", """{"Units":{"temp":"K"}}""", "line 1: 't' has no unit", "--unit temp=")]
    [InlineData("date,p,t,s\n01/02/2024,5,20.125,35.5\n01/02/2024,1500,4.5,", """{"DayFirst":true}""", "line 2: '01/02/2024'",
        "--date-order")]
    [InlineData("time,p,t,s\n45000.5,5,20.125,35.5\n45000.5,1500,4.5,", """{"Units":{"time":"days since 1899-12-30"}}""",
        "line 2: the time", "--unit")]
    public void A_doubt_names_its_line_and_the_option_that_settles_it(string table, string optionsAsJson, string start, string option)
    {
        var refusal = Samples.Refusal(table);

        Assert.StartsWith(start, refusal);
        Assert.Contains(option, refusal);
        AssertLevels(Samples.Read(table, JsonSerializer.Deserialize<ReadOptions>(optionsAsJson)));
    }

    [Theory]
    [InlineData(true, 1500)]
    [InlineData(false, 1.5)]
    public void A_mark_that_nothing_else_explains_needs_the_option(bool decimalComma, float pres)
    {
        const string Table = "p;t\n5;20\n1.500;4";

        Assert.Matches("^line 3: the pressure '1.500'.*--decimal", Samples.Refusal(Table));
        Assert.Equal(pres, Samples.Read(Table, new ReadOptions { DecimalComma = decimalComma }).Reports[0].Profile.Pres[1]);
    }

    [Theory]
    [InlineData("2024-02-13T04:05:06Z")]
    [InlineData("2024-02-13 06:05:06.2+02:00")]
    [InlineData("2024/02/13 04:05:06 UTC")]
    [InlineData("20240213040506")]
    [InlineData("13.02.2024 04:05:06")]
    [InlineData("2/13/24 4:05:06 AM")]
    [InlineData("13-Feb-2024 04:05:06")]
    [InlineData("February 13, 2024 04:05:06")]
    public void Dates_are_read_in_their_usual_spellings(string date) =>
        Assert.Equal(new DateTime(2024, 2, 13, 4, 5, 6), Samples.Read($"time;pres;temp\n{date};5;20").Reports[0].Profile.Time);

    [Fact]
    public void One_clear_date_settles_the_order_for_all() => Assert.Equal(
        [new DateTime(2024, 1, 2, 10, 30, 0), new DateTime(2024, 1, 22, 11, 0, 0)],
        Samples.Read("date,time,pres,temp\n01/02/2024,10:30,5,20\n01/22/2024,11:00,5,20").Reports.Select(report => report.Profile.Time));

    [Theory]
    [InlineData("-12.5", "350", -12.5, -10.0)]
    [InlineData("12.5 S", "10E", -12.5, 10.0)]
    [InlineData("12°30'00\"N", "W 10 15.0", 12.5, -10.25)]
    [InlineData("5515.0000N", "1545.0000E", 55.25, 15.75)]
    [InlineData("S0515.00", "11530,0 W", -5.25, -115.5)]
    [InlineData("515.0N", "115.5E", 5.25, 115.5)]
    [InlineData("-99.999", "-999.999", null, null)]
    [InlineData("10", "-999", null, null)]
    [InlineData("1e35", "10", null, null)]
    [InlineData("9.9", "-99.999", 9.9, -99.999)]
    [InlineData("95", "10", 95.0, 10.0)]
    [InlineData("10", "400", 10.0, 400.0)]
    public void Positions_are_read_in_their_usual_spellings(string latitude, string longitude, double? north, double? east)
    {
        var profile = Samples.Read($"lat;lon;pres;temp\n{latitude};{longitude};5;20").Reports[0].Profile;

        Assert.Equal((north, east), (profile.Latitude, profile.Longitude));
    }

    [Theory]
    [InlineData("wmo,cycle,pres,temp\n1900001,1,5,20\n1900001,2,6,21\n1900001.0,1.0,9,19\n1900001,2,10,18")]
    [InlineData("wmo,cycle,pres,temp\n1900001,1,5,20\n,,9,19\n1900001,2,6,21\n,,10,18")]
    [InlineData("station,lat,pres,temp\n#1,NaN,5,20\n#1,3,9,19\n# a note\n#2,4,6,21\n#2,,10,18\nTotal,7,30,78")]
    [InlineData("station,pres,temp\nA,5,20\nA,9,19\nB,6,21\nB,10,18")]
    [InlineData("pres,temp\n5,20\n9,19\npres,temp\n6,21\n10,18")]
    public void Rows_find_their_profile(string table) =>
        Assert.Equal([[5, 9], [6, 10]], Samples.Read(table).Reports.Select(report => report.Profile.Pres));

    [Fact]
    public void A_time_for_each_level_does_not_part_a_cast()
    {
        var content =
            Samples.Read("time,pres,temp\n" + string.Concat(Enumerable.Range(10, 20).Select(i => $"2024-01-01T00:00:{i},{i},20\n")));

        Assert.Equal(20, Assert.Single(content.Reports).Profile.Levels);
        Assert.Contains("from level to level", Assert.Single(content.Warnings));
    }

    [Fact]
    public void A_moored_logger_gives_no_profile()
    {
        var rows = Enumerable.Range(0, 48).Select(hour => $"{new DateTime(2024, 1, 1).AddHours(hour):s},{50 + Math.Sin(hour):F2},12\n");

        Assert.StartsWith("line 2: a moored record, which is no profile", Samples.Refusal("time,pres,temp\n" + string.Concat(rows)));
    }

    [Fact]
    public void Tables_that_name_no_float_are_never_mistaken_for_each_other()
    {
        static ProfileKey Key(string name, string table) => ProfileReader.Read(name, Encoding.UTF8.GetBytes(table)).Reports[0].Key;

        Assert.NotEqual(Key("cast.csv", "p,t\n5,20"), Key("cast.csv", "p,t\n5,21"));
        Assert.NotEqual(Key("a.csv", "p,t\n5,20"), Key("b.csv", "p,t\n5,20"));
        Assert.NotEqual(Key("a.csv", "wmo,p,t\n1900001,5,20"), Key("a.csv", "wmo,p,t\n1900001,5,21"));
        Assert.Equal(Key("cast.csv", "p,t\n5,20"), Key("/data/cast.csv", "T;P\n20,0;5"));
    }

    [Fact]
    public void Depth_becomes_pressure_with_a_warning()
    {
        var content = Samples.Read("lat,lon,Depth (m),temp\n30,0,1977,4");

        // gsw.p_from_z(-1977, 30)
        Assert.Equal(2000.5, content.Reports[0].Profile.Pres[0], 1.0);
        Assert.Contains("depth", Assert.Single(content.Warnings));
    }

    [Theory]
    [InlineData("pres_adjusted,temp_adjusted\n5,20", "only adjusted values")]
    [InlineData("pres,temp,psal\n5,20,35\n6,2", "line 3: the row ends early")]
    [InlineData("pres,temp,zout\n5,20,35", "--column psal=HEADING")]
    [InlineData("pres,temp,psal,doxy (umol/kg)\n5,20,35,200", "no biogeochemical parameter")]
    [InlineData("pres,temp\n5,-999", "line 2: '-999' is read as a missing value")]
    public void What_may_mislead_is_warned_of(string table, string warning) =>
        Assert.Contains(warning, Assert.Single(Samples.Read(table).Warnings));

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("pres,temp\n", "line 1: the table has headings but no values")]
    [InlineData("pres,temp\n5,20,5\n", "line 2: it has 3 cells")]
    [InlineData("pres,temp,note\n5,20,\"open\n6,19,\n", "line 2: a quote is opened and never closed")]
    [InlineData("wmo,pres,temp\n5.91E+06,5,20", "line 2: a spreadsheet has rounded")]
    [InlineData("<!DOCTYPE html><p>Not found", "a web page")]
    [InlineData("[{\"_id\":\"1_1\",\"data\":[[1,", "line 1: cut-off or malformed JSON")]
    [InlineData("[{\"_id\":\"1_1\"}]", "Argovis profile '1_1': it has no pressures")]
    [InlineData("EXPOCODE,DEPTH,CTDTMP\n,METERS,ITS-90\nA,180,20", "line 1: it has no CTDPRS")]
    [InlineData("SQLite format 3\0\u0010", "an SQLite database, such as RBR's")]
    [InlineData("MATLAB 5.0 MAT-file", "a MATLAB file")]
    [InlineData("ODF_HEADER,\n  FILE_SPECIFICATION = 'a',\n", "an ODF file")]
    [InlineData("* Sea-Bird SBE 9 Data File:\n* NMEA Latitude = 1 2.0 N\n*END*\n0A53711A7B3C80D2F1\n", "a raw Sea-Bird .hex")]
    [InlineData("C41234567890US5112031934 8 744210374426193562-17227140 6110101201013011182205814\n0111829", "the World Ocean Database's")]
    [InlineData("Dear reader", "not NetCDF")]
    [InlineData("\u0001\u0002\u0003", "not NetCDF")]
    public void A_broken_file_gets_its_true_cause(string text, string cause) => Assert.StartsWith(cause, Samples.Refusal(text));

    private static void AssertLevels(FileContent content)
    {
        var profile = Assert.Single(content.Reports).Profile;
        Assert.Equal([[5, 1500], [20.125f, 4.5f], [35.5f, float.NaN]], new[] { profile.Pres, profile.Temp, profile.Psal });
    }
}
