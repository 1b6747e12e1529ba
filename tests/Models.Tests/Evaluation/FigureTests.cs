using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Evaluation;
using ArgoQc.Geography;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Models.Tests.Evaluation;

/// <summary>The figures of <c>evaluate</c>, on cases that can be worked by hand.</summary>
public sealed class FigureTests
{
    [Fact]
    public void Reliability_counts_each_tenth_and_keeps_the_ends_of_the_range()
    {
        var bins = Reliability.Bins([(-0.2, true), (0.04, true), (0.55, false), (0.9, true), (1, false), (double.NaN, true)]);

        Assert.Equal([0, 0.5, 0.9], bins.Select(bin => bin.From));
        Assert.Equal([2, 1, 2], bins.Select(bin => bin.Count));
        Assert.Equal([-0.08, 0.55, 0.95], bins.Select(bin => Math.Round(bin.MeanScore, 10)));
        Assert.Equal([0, 1, 0.5], bins.Select(bin => bin.ShareSound));
    }

    [Fact]
    public void Corrections_are_measured_against_the_reviewers()
    {
        (double Reviewed, double Given, double Error)[] cases =
        [
            (0.1, 0.09, 0.01),
            (-0.2, -0.15, 0.01),
            (0.9, 0.9, 0.01), // Too large to count as corrected.
            (0.015, 5, 0.01), // Unclear, and left out.
            (0, 0, 0.01),
            (0.001, 0.005, 0.01),
            (0, -0.03, 0.01),
        ];
        var reports = Fleet.Simulate(seed: 1, floats: 1, faultShare: 0)
            .Zip(cases, (report, one) => report with { PsalCorrection = (float)one.Reviewed });
        var decisions = cases.Select(
            one => new Decision("", Verdict.Good, 1, "") { PsalCorrection = one.Given, PsalCorrectionError = one.Error });

        var skill = Assert.IsType<CorrectionSkill>(CorrectionSkill.Of(JudgedProfile.OfFloat([.. reports], decisions, Label.Fault)));

        Assert.Equal((6, 2, 3), (skill.Count, skill.Corrected, skill.Uncorrected));
        Assert.Equal(4.0 / 6, skill.WithinTwoErrors);
        Assert.Equal(0.03, Assert.NotNull(skill.MeanMiss), 1e-7);
        Assert.Equal(0.5, skill.CorrectedWithinTwoErrors);
        Assert.Equal(1.0 / 3, skill.Needless);
    }

    [Theory]
    [InlineData(15, 65, "Indian")] // Arabian Sea
    [InlineData(20, 38.5, "Indian")] // Red Sea
    [InlineData(-38, 130, "Indian")] // Great Australian Bight
    [InlineData(12, 113, "Pacific")] // South China Sea
    [InlineData(5, -82, "Pacific")] // South of Panama
    [InlineData(0, 200, "Pacific")]
    [InlineData(11, -80, "Atlantic")] // North of Panama
    [InlineData(25, -90, "Atlantic")] // Gulf of Mexico
    [InlineData(57, 20, "Atlantic")] // Baltic
    [InlineData(45, -4, "Atlantic")] // Bay of Biscay
    [InlineData(30, 320, "Atlantic")]
    [InlineData(35, 18, "Mediterranean")]
    [InlineData(43, 34, "Mediterranean")] // Black Sea
    [InlineData(-65, 0, "Southern")]
    [InlineData(75, -150, "Arctic")]
    public void A_place_lies_in_its_ocean(double latitude, double longitude, string ocean) =>
        Assert.Equal(ocean, Oceans.At(latitude, longitude).ToString());

    [Fact]
    public void A_float_is_left_out_whole_with_the_ocean_of_most_of_its_profiles()
    {
        var indian = Fleet.Reports[0];
        ProfileReport Row(int platform, int cycle, double longitude)
        {
            var key = new ProfileKey($"{platform}", cycle, Direction.Ascending, 0);
            return indian with { Profile = indian.Profile with { Key = key, Latitude = -40, Longitude = longitude } };
        }

        // Twenty floats pass from the Indian Ocean into the Atlantic, and nineteen stay.
        ProfileReport[] leaving = [.. Enumerable.Range(0, 20).SelectMany(n => new[] { Row(n, 1, 25), Row(n, 2, 15), Row(n, 3, 10) })];
        ProfileReport[] rows = [.. leaving, .. Enumerable.Range(20, 19).Select(n => Row(n, 1, 25))];

        var group = Assert.Single(LeftOutGroup.Of(rows, LeaveOut.Ocean));

        Assert.Equal("ocean Atlantic, left out", group.Name);
        Assert.Equal(Enumerable.Range(0, 60), group.Divide(rows).Validation);
        Assert.Equal(Enumerable.Range(60, 19), group.Divide(rows).Training);
    }
}
