using System.Text.RegularExpressions;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Models.Faults.Training;
using ArgoQc.Models.Paper;
using ArgoQc.TestSupport;
using static ArgoQc.Models.Tests.Faults.Bundled;

namespace ArgoQc.Models.Tests.Faults;

/// <summary>What must hold of every decision on real floats.</summary>
public sealed partial class WholeCorpusTests
{
    [Theory]
    [InlineData("corpus", 75_949)]
    [InlineData("gdac/dac", 1072)]
    [InlineData("whole-cycles.tar.gz", 897)]
    public void Every_reason_is_made_from_findings_that_fit_the_flags(string path, int profiles)
    {
        var token = TestContext.Current.CancellationToken;
        using var floats = FloatStream.Open([Checkout.Shared($"argo/{path}")], _ => { }, cancellation: token);

        var errors = floats.Map(ofFloat => Errors([.. ofFloat.Reports.Select(report => report.Profile)]), token)
            .SelectMany(all => all).ToList();

        Assert.Equal(profiles, errors.Count);
        Assert.Empty(errors.OfType<string>());
    }

    /// <summary>These floats had no part in training or in any choice. Planted offsets show blind spots, not skill.</summary>
    [Theory]
    [InlineData(0, 0, 0.04)]
    [InlineData(0.05, 0.5, 1)]
    [InlineData(-0.05, 0.5, 1)]
    [InlineData(0.1, 0.9, 1)]
    [InlineData(-0.1, 0.9, 1)]
    public void In_the_Atlantic_sound_profiles_pass_and_offsets_do_not(float offset, double least, double most)
    {
        var spoilt = RealFloats.Whole("atlantic_2010_01.nc.gz").Profiles().Select(profile => Spoiling.AddToPsal(profile, offset));

        var deep = spoilt.GroupBy(profile => profile.Key.Platform)
            .SelectMany(ofFloat => ofFloat.Zip(Model.Decide([.. ofFloat])))
            .Where(pair => Eligibility.IsHeadline(pair.First) && pair.First.Pres.Max() >= 1400)
            .ToList();

        bool IsCounted((Profile Profile, Decision Decision) pair) =>
            offset == 0 ? pair.Decision.Verdict != Verdict.Good : 2 * pair.Decision.Flags().Psal.Flagged().Length >= pair.Profile.Levels;
        Assert.True(deep.Count > 500);
        Assert.InRange((double)deep.Count(IsCounted) / deep.Count, least, most);
    }

    private static List<string?> Errors(Profile[] profiles) =>
    [
        .. profiles.Zip(Model.Decide(profiles), (profile, decision) =>
            Error(profile, decision) is { } error ? $"{profile.Key}: {error}: {decision.Reason}" : null),
    ];

    private static string? Error(Profile profile, Decision decision)
    {
        if (decision.Verdict == Verdict.Unscored)
        {
            return null;
        }

        if (decision.Verdict == Verdict.Good)
        {
            var isGoodInAll = decision is { Score: >= 0.5, Findings: [], PsalCorrection: null or (>= -0.02 and <= 0.02) };
            return isGoodInAll ? null : "good, but not in all";
        }

        var clauses = decision.Reason.Split("; ");
        if (decision.Findings.Count == 0 || !clauses.SequenceEqual(decision.Findings.Select(finding => finding.Sentence())))
        {
            return "the reason is not its findings'";
        }

        if (Nonsense().IsMatch(decision.Reason) || clauses.Distinct().Count() < clauses.Length)
        {
            return "the reason says nothing, or says it twice";
        }

        var flags = decision.Flags();
        var flagged = flags.Temp.Flagged().Union(flags.Psal.Flagged()).Union(flags.Pres.Flagged()).ToList();
        var named = NamedPres().Matches(decision.Reason).SelectMany(match => match.Groups["pres"].Captures);
        var held = decision.Findings.SelectMany(finding => (float?[])[finding.TopPres, finding.BottomPres]).OfType<float>();
        bool IsFlagged(float pres) => flagged.Exists(level => Math.Abs(profile.Pres[level] - pres) <= 0.51);
        return named.Select(pres => float.Parse(pres.Value)).Concat(held).All(IsFlagged) ? null : "a level is not flagged";
    }

    [GeneratedRegex(@"(?<![\d.])0\.000(?!\d)|from (\S+) to \1 dbar|-0 dbar|NaN|Infinity")]
    private static partial Regex Nonsense();

    [GeneratedRegex(@"\b(?:at|from (?<pres>-?[\d,.]+) to) (?<pres>-?[\d,.]+) dbar")]
    private static partial Regex NamedPres();
}
