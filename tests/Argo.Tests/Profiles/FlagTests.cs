using ArgoQc.Argo.Profiles;

namespace ArgoQc.Argo.Tests.Profiles;

public sealed class FlagTests
{
    [Theory]
    [InlineData("1258 09", 'A')]
    [InlineData("1114", 'B')]
    [InlineData("11144", 'C')]
    [InlineData("13", 'C')]
    [InlineData("1333", 'D')]
    [InlineData("14444", 'E')]
    [InlineData("349", 'F')]
    [InlineData("09 ", ' ')]
    public void Grades_follow_table_2a(string flags, char grade) => Assert.Equal(grade, Grade.Of(Parse(flags)));

    [Theory]
    [InlineData('0', " 01234589")]
    [InlineData('1', "111234589")]
    [InlineData('3', "333334339")]
    [InlineData('4', "444444449")]
    [InlineData('9', "991234589")]
    public void Flags_only_rise(char proposed, string expected) =>
        Assert.Equal(Parse(expected), Parse(" 01234589").Select(old => FlagChange.Raise(old, (Flag)proposed)));

    [Fact]
    public void Neighbouring_levels_with_one_change_make_one_run()
    {
        var old = new LevelFlags(Parse("111111"), Parse("112141"), Parse("      "));
        var proposed = new LevelFlags(Parse("111111"), Parse("444134"), Parse("999999"));

        var changes = FlagChange.Differences(old, FlagChange.Raise(old, proposed));

        Assert.Equal(
            [new("TEMP", 0, 1, Flag.Good, Flag.Bad), new("TEMP", 2, 2, Flag.ProbablyGood, Flag.Bad),
                new FlagChange("TEMP", 5, 5, Flag.Good, Flag.Bad)],
            changes);
    }

    private static Flag[] Parse(string flags) => [.. flags.Select(flag => (Flag)flag)];
}
