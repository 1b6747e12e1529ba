using ArgoQc.Argo.Profiles;

namespace ArgoQc.Argo.Decisions;

/// <summary>
/// Water that is compared with the wrong place looks faulty. Where the centre doubts the position, the flags and the correction that rest
/// on it are withheld. The score stays, as it reads no flag.
/// </summary>
internal static class DoubtedPosition
{
    private static readonly Finding Withheld =
        Finding.Described(FaultKind.Position, "the centre has flagged the position, so what differs from the water there sets no flag");

    public static Decision Withhold(ProfileReport report, Decision decision)
    {
        // A model that judges only whole profiles has no flag left.
        if (decision is { Levels: null, Findings: [{ RestsOnPosition: true }, ..] })
        {
            var untested = new DecidedProfile(report, decision with { Verdict = Verdict.Unscored }).Flags();
            decision = new DecidedProfile(report, decision).WithFlags(untested).Decision with { FlagsWithoutPosition = untested };
        }

        if (decision is not { FlagsWithoutPosition: { } flags, Levels: { } levels })
        {
            return decision.Verdict == Verdict.Good ? WithoutCorrection(decision) : decision;
        }

        var kept = decision.Findings.Where(finding => !finding.RestsOnPosition).ToList();
        Finding[] findings = [.. kept, Withheld];
        var isBad = flags.ToVerdict(decision.PositionFlag, decision.TimeFlag) == Verdict.Bad;
        return WithoutCorrection(decision) with
        {
            Verdict = isBad ? Verdict.Bad : Verdict.Suspect,
            Reason = FindingText.Reason(findings),
            Findings = findings,
            Levels = levels with { Flags = flags },
            FlagsWithoutPosition = null,
        };
    }

    private static Decision WithoutCorrection(Decision decision) =>
        decision is { PsalCorrection: { } size, PsalCorrectionError: { } error }
            ? decision with { PsalCorrection = 0, PsalCorrectionError = Math.Round(double.Hypot(size, error), digits: 4) }
            : decision;
}
