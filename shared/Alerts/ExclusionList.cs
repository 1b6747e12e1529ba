using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Alerts;

/// <summary>A row of an exclusion list. Both days are included.</summary>
public sealed record Exclusion(string Platform, Parameter Parameter, DateOnly Start, DateOnly? End, Flag Flag)
{
    public bool IsDoubt => Flag.IsDoubt();

    public bool Holds(DateTime? time)
    {
        if (time is null)
        {
            return false;
        }

        var day = DateOnly.FromDateTime(time.Value);
        return day >= Start && (End is null || day <= End);
    }
}

/// <summary>Argo's list of failed sensors, in the grey list's format. It holds reviewers' knowledge, so it never reaches a score.</summary>
public sealed class ExclusionList
{
    public const string DateFormat = "yyyyMMdd";

    // Its bit in HISTORY_QCTEST.
    private const long Test = 1L << 15;

    private readonly ILookup<string, Exclusion> _byFloat;

    public ExclusionList(IEnumerable<Exclusion> rows) => _byFloat = rows.ToLookup(row => Unescaped(row.Platform));

    public IEnumerable<Exclusion> Of(string platform) => _byFloat[Unescaped(platform)];

    /// <summary>Whether the list gives the alert's sensor flag 3 or 4 at the alert's last cycle.</summary>
    public bool Covers(Alert alert) =>
        Of(alert.Platform).Any(row => row.IsDoubt && row.Parameter == alert.Parameter && row.Holds(alert.LastTime ?? alert.RaisedTime));

    /// <summary>Raises the flags of the listed parameters and of those that depend on them, and the verdict too. The scores stay.</summary>
    public DecidedProfile Apply(DecidedProfile decided)
    {
        var rows = InForce(decided.Report.Profile);
        var decision = decided.Decision with { TestsRun = decided.Decision.TestsRun | Test };
        if (rows.Count == 0)
        {
            return decided with { Decision = decision };
        }

        if (rows.FindAll(row => row.IsDoubt) is [_, ..] doubts)
        {
            var verdict = doubts.Exists(row => row.Flag == Flag.Bad) ? Verdict.Bad : Verdict.Suspect;
            var names = string.Join(", ", doubts.Select(row => row.Parameter.ToCode()).Distinct());
            var parameter = doubts.Min(row => row.Parameter);
            var finding = Finding.Described(FaultOf(parameter), $"on the exclusion list for {names}") with { Parameter = parameter };
            decision = decision.WithReason(finding.Sentence()) with
            {
                Verdict = decision.Verdict == Verdict.Bad ? Verdict.Bad : verdict,
                Findings = [.. decision.Findings, finding],
                TestsFailed = decision.TestsFailed | Test,
            };
        }

        var flags = decided.Flags();
        var listed = LevelFlags.From(parameter => Array.ConvertAll(flags.Of(parameter), _ => FlagOf(parameter, rows)));
        return (decided with { Decision = decision with { ListedFlags = listed } }).WithFlags(FlagChange.Raise(flags, listed));
    }

    /// <summary>Our own lists put an apostrophe before a name that a spreadsheet would take for a formula.</summary>
    private static string Unescaped(string platform) => platform is ['\'', '=' or '+' or '-' or '@', ..] ? platform[1..] : platform;

    private static Flag FlagOf(Parameter parameter, List<Exclusion> rows) => rows
        .Where(row => row.Parameter == parameter || (row.IsDoubt && row.Parameter < parameter))
        .Select(row => row.Flag)
        .DefaultIfEmpty(Flag.Blank)
        .Max();

    private static FaultKind FaultOf(Parameter parameter) => parameter switch
    {
        Parameter.Pres => FaultKind.PressureSensor,
        Parameter.Temp => FaultKind.TemperatureSensor,
        _ => FaultKind.SalinitySensor,
    };

    private List<Exclusion> InForce(Profile profile) =>
        [.. Of(profile.Key.Platform).Where(row => row.Holds(profile.Time) && profile.Values(row.Parameter).Any(float.IsFinite))];
}
