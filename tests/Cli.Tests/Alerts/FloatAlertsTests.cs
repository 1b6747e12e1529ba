using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Cli.Tests.Alerts;

/// <summary>
/// A float is a letter for each cycle from 1: a dot is sound, s in slight doubt, S and T have a failed salinity or temperature, k has one
/// spike, F too few levels, and a question mark no score.
/// </summary>
public sealed class FloatAlertsTests
{
    [Theory]
    [InlineData("....S....S....", "")]
    [InlineData("kkkkkkkkkkkkkkkkkkkk", "")]
    [InlineData("..SS", "PSAL 3 4 4 open")]
    [InlineData("..S?S", "PSAL 3 5 5 open")]
    [InlineData("..sss", "")]
    [InlineData("..ssss", "PSAL 3 6 6 open")]
    [InlineData("..SSS....", "PSAL 3 4 9 open")]
    [InlineData("..SSS.....", "PSAL 3 4 5 closed")]
    [InlineData("SS....S.....SS", "PSAL 1 2 7 closed, PSAL 13 14 14 open")]
    [InlineData("SSTTTTTT", "PSAL 1 2 8 open, TEMP 3 4 8 open")]
    [InlineData(".FF", "")]
    [InlineData(".FFF", "PRES 2 4 4 open")]
    public void A_sensor_is_followed_from_its_onset_to_its_recovery(string cycles, string expected)
    {
        var alerts = FloatAlerts.Of(Cycles(cycles));

        Assert.Equal(expected, string.Join(", ", alerts.Select(Describe)));
    }

    [Fact]
    public void Later_cycles_change_nothing_of_an_alert_but_its_end()
    {
        var random = new Random(1);
        var compared = 0;
        for (var trial = 0; trial < 200; trial++)
        {
            var cycles = Cycles(random.GetString(".........ssSSTkF?", 40));
            var cut = random.Next(40);

            var early = FloatAlerts.Of(cycles[..cut]).ConvertAll(WithoutEnd);

            Assert.Equal(FloatAlerts.Of(cycles).Where(alert => alert.RaisedCycle <= cut).Select(WithoutEnd), early);
            compared += early.Count;
        }

        Assert.True(compared > 50);

        static Alert WithoutEnd(Alert alert) => alert with { LastCycle = 0, LastTime = null, IsOpen = true };
    }

    [Fact]
    public void Further_profiles_of_one_cycle_are_no_further_evidence()
    {
        var bad = Cycles("S")[0];
        CycleDecision[] profiles =
            [bad with { Key = bad.Key with { Direction = Direction.Descending } }, bad, bad with { Key = bad.Key with { Number = 1 } }];

        Assert.Empty(FloatAlerts.Of(profiles));
    }

    [Fact]
    public void A_salinity_alert_quotes_no_reason_about_temperature()
    {
        var garbled = Cycle(2, 'S');
        var finding = Finding.Described(FaultKind.SalinitySensor, "it jumps") with { Parameter = Parameter.Temp };
        var ofTemp = garbled with { Decision = garbled.Decision with { Findings = [finding] } };

        var alert = Assert.Single(FloatAlerts.Of([Cycle(1, 'S'), ofTemp]));

        Assert.Equal("cycles 1 to 2 are flagged; in cycle 1, why", alert.Reason);
    }

    [Fact]
    public void The_size_follows_the_sensor_even_beyond_correction()
    {
        static CycleDecision With(int cycle, double? correction, Finding finding) =>
            Cycle(cycle, 'S') with { Decision = Cycle(cycle, 'S').Decision with { PsalCorrection = correction, Findings = [finding] } };
        var offset = Finding.Described(FaultKind.SalinityOffset, "why");
        var dead = new Finding(FaultKind.SalinitySensor, Measure.DeepDeparture) { Parameter = Parameter.Psal, Size = 1.5f };
        CycleDecision[] cycles =
            [With(1, -0.02, offset), With(2, -0.03, offset), With(3, -0.08, offset), With(4, null, dead), Cycle(5, '.')];

        var sizes = Enumerable.Range(2, 4).Select(count => Assert.Single(FloatAlerts.Of(cycles[..count])).Size);

        Assert.Equal([0.03, 0.08, 1.5, 1.5], sizes);
    }

    private static string Describe(Alert alert) =>
        $"{alert.Parameter.ToCode()} {alert.FirstCycle} {alert.RaisedCycle} {alert.LastCycle} {(alert.IsOpen ? "open" : "closed")}";

    private static List<CycleDecision> Cycles(string letters) => [.. letters.Select((letter, index) => Cycle(index + 1, letter))];

    private static CycleDecision Cycle(int cycle, char letter)
    {
        var (score, fault, temp, psal) = letter switch
        {
            's' => (0.3, (FaultKind?)null, "111", "111"),
            'S' => (0.01, FaultKind.SalinitySensor, "111", "444"),
            'T' => (0.01, FaultKind.TemperatureSensor, "444", "444"),
            'k' => (0.01, FaultKind.Spike, "111", "141"),
            'F' => (0.01, FaultKind.TooFewLevels, "444", "444"),
            _ => (0.98, null, "111", "111"),
        };
        var decision = letter == '?'
            ? Decision.Unscored("model", "it has no values")
            : new Decision("model", fault is null ? Verdict.Good : Verdict.Bad, score, "why")
            {
                Findings = fault is { } kind ? [Finding.Described(kind, "why")] : [],
                PsalCorrection = 0,
            };
        var key = new ProfileKey("1", cycle, Direction.Ascending, Number: 0);
        var flags = new LevelFlags(Flags("111"), Flags(temp), Flags(psal));
        return new CycleDecision(key, DateTime.UnixEpoch.AddDays(10 * cycle), "aoml", decision, flags);
    }

    private static Flag[] Flags(string digits) => [.. digits.Select(digit => (Flag)digit)];
}
