using System.Text.Json;
using ArgoQc.Qc;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests;

/// <summary>The packed library agrees with the command.</summary>
public sealed class LibraryTests
{
    private static readonly OceanProfile Plain =
        new() { Platform = "A", Cycle = 1, Pres = [5, 15, 25, 35], Temp = [20, 19, 18, float.PositiveInfinity] };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_file_gets_the_decisions_of_the_command_and_an_unreadable_one_is_named()
    {
        var file = Checkout.Shared("argo/odd/2902093_prof.nc");
        using var printed = JsonDocument.Parse((await Tool.RunAsync("check", file, "--format", "json")).Succeeded());

        var result = new QualityControl().CheckFiles([file, "absent.nc"], Token);

        var expected = printed.RootElement.EnumerateArray()
            .Select(row => $"{row.GetProperty("cycle")} {row.GetProperty("decision")} {row.GetProperty("reason")}");
        Assert.Equal(expected, result.Profiles.Select(profile => $"{profile.Cycle} {profile.Decision} {profile.Reason}"));
        Assert.StartsWith("absent.nc: ", Assert.Single(result.Errors));
    }

    [Fact]
    public void Profiles_in_memory_get_the_decisions_of_their_file_in_any_order()
    {
        var control = new QualityControl();
        var fromFile = control.CheckFiles([Checkout.Shared("argo/odd/2902093_prof.nc")], Token).Profiles;
        var profiles = fromFile.Reverse().Select(read => new OceanProfile
        {
            Platform = read.Platform,
            Cycle = read.Cycle,
            IsDescending = read.Direction == "D",
            Time = read.Time,
            Latitude = read.Latitude,
            Longitude = read.Longitude,
            Pres = read.Pres,
            Temp = read.Temp,
            Psal = read.Psal,
        });

        var fromMemory = control.CheckProfiles(profiles, Token);

        Assert.Equal(fromFile.Select(read => (read.Score, read.PsalQc)), fromMemory.Select(given => (given.Score, given.PsalQc)));
    }

    [Fact]
    public void An_infinite_value_is_missing()
    {
        var result = Assert.Single(new QualityControl("rtqc").CheckProfiles([Plain], Token));

        Assert.Equal("1119", result.TempQc);
    }

    [Fact]
    public void A_repeated_or_ragged_profile_is_refused_by_name()
    {
        var control = new QualityControl("rtqc");

        var repeated = Assert.Throws<ArgumentException>(() => control.CheckProfiles([Plain, Plain], Token));
        var ragged = Assert.Throws<ArgumentException>(() => control.CheckProfiles([Plain with { Psal = [35] }], Token));

        Assert.StartsWith("A cycle 1A profile 0 is given twice", repeated.Message);
        Assert.StartsWith("A cycle 1A profile 0 needs as many", ragged.Message);
    }
}
