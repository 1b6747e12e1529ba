using ArgoQc.NetCdf;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.NetCdf;

public sealed class CfTimeTests
{
    [Fact]
    public async Task Any_origin_and_calendar_gives_what_cftime_gives()
    {
        var lines = (await Peer.PythonAsync("Formats.Tests/NetCdf/times.py")).Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(300, lines.Length);
        Assert.All(lines.Select(line => line.Split('|')), row => Assert.Equal(row[3], Read(row[0], row[1], double.Parse(row[2]))));
    }

    [Theory]
    [InlineData("hours since 2000-01-01 00:00:00 6:00", null, 7, "2000-01-01T01:00:00")]
    [InlineData("days since 1950-01-01 00:00:00 -0330", null, 0, "1950-01-01T03:30:00")]
    [InlineData("days since -4713-01-01T00:00:00Z", "julian", 2451545, "2000-01-01T00:00:00")]
    [InlineData("days since 1950-01-01 00:00:00 UTC", "julian", 18262, "2000-01-01T00:00:00")]
    [InlineData("days since 2000-01-01", "360_day", 0, null)]
    [InlineData("months since 2000-01-01", null, 0, null)]
    [InlineData("days since 2000-13-01", null, 0, null)]
    public void What_real_files_write_is_read_or_refused(string units, string? calendar, double value, string? expected) =>
        Assert.Equal(expected, Read(units, calendar, value));

    private static string? Read(string units, string? calendar, double value) =>
        CfTime.Parse(units, calendar)?.ToTime(value)?.ToString("s");
}
