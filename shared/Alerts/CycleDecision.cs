using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Alerts;

/// <summary>All that alerts read of a profile: the model's decision and flags, and no measurement, label or review.</summary>
/// <param name="Flags">Null if the model judges only whole profiles.</param>
public sealed record CycleDecision(ProfileKey Key, DateTime? Time, string Centre, Decision Decision, LevelFlags? Flags)
{
    // The doubt of a cycle whose fault may lie in its transmission, or has no name.
    private const double GarbledDoubt = 0.8;

    // The doubt of one that is flagged for a few levels, but with an offset or an inversion.
    private const double PartialDoubt = 0.6;

    /// <summary>Whether the profile has delayed-mode flags. Only the review queue asks.</summary>
    public bool IsDelayed { get; init; }

    /// <summary>The sensor that is noisy or spoils most of the profile, if any.</summary>
    internal Parameter? Failing { get; } = Blame(Decision, Flags);

    /// <summary>By how much salinity reads too high, as the model estimates it.</summary>
    /// <remarks>A sensor beyond correction has only its finding to tell.</remarks>
    internal double Offset => Decision switch
    {
        { PsalCorrection: { } correction } => -correction,
        { Findings: [{ Measure: Measure.DeepDeparture, Parameter: Parameter.Psal, Size: { } size }, ..] } => size,
        _ => 0,
    };

    internal bool IsAboutTemp => IsOfTemp(Decision);

    public static CycleDecision Of(DecidedProfile decided) => new(
        decided.Report.Key, decided.Report.Profile.Time, DataCentres.Folder(decided.Report.DataCentre),
        decided.Decision, decided.Decision.Levels?.Flags);

    internal bool IsRejected(Parameter parameter) => Flags is not null && IsMostly(Flags.Of(parameter), Flag.Bad);

    /// <summary>How strongly this cycle says that the sensor has failed, from 0 to 1; null if it says nothing either way.</summary>
    internal double? Doubt(Parameter parameter)
    {
        if (Decision.Score is not { } score || !Measures(parameter))
        {
            return null;
        }

        if (Failing is not { } failing)
        {
            return parameter == Parameter.Psal ? SlightDoubt(score) : 0;
        }

        // A failed sensor hides the state of those that depend on it.
        if (parameter != failing)
        {
            return parameter > failing ? null : 0;
        }

        return Decision.Fault switch
        {
            FaultKind.Rollover or FaultKind.PressureOrder or FaultKind.Spike or FaultKind.TooFewLevels => GarbledDoubt,
            FaultKind.Unusual => Math.Min(GarbledDoubt, 1 - score),
            FaultKind.SalinityOffset => 1 - score,
            _ => 1,
        };
    }

    /// <summary>An offset too slight to flag in one profile still lowers its score.</summary>
    private double SlightDoubt(double score)
    {
        if (Decision.PsalCorrection is null)
        {
            return 0;
        }

        if (Decision.Verdict == Verdict.Good)
        {
            return 1 - score;
        }

        return Offset != 0 || Decision.Fault == FaultKind.Inversion ? PartialDoubt : 0;
    }

    private bool Measures(Parameter parameter) => Flags?.Of(parameter).AsSpan().ContainsAnyExcept(Flag.Missing) == true;

    private static Parameter? Blame(Decision decision, LevelFlags? flags)
    {
        bool IsSpoilt(Parameter parameter) => flags is not null && IsMostly(flags.Of(parameter), Flag.ProbablyBad);

        // A float whose pressure sensor has failed may no longer dive, and sends a level or two.
        if (decision.Fault == FaultKind.TooFewLevels || IsSpoilt(Parameter.Pres))
        {
            return Parameter.Pres;
        }

        // Noise may flag few levels, and flags both values at each, so only the finding tells whose it is.
        if (decision.Fault == FaultKind.Noise)
        {
            return IsOfTemp(decision) ? Parameter.Temp : Parameter.Psal;
        }

        // A failed salinity often casts doubt on temperature too.
        var isOfTemp = decision.Fault is FaultKind.TemperatureSensor or FaultKind.Frozen or FaultKind.Stuck;
        if (IsSpoilt(Parameter.Temp) && (isOfTemp || !IsSpoilt(Parameter.Psal)))
        {
            return Parameter.Temp;
        }

        return IsSpoilt(Parameter.Psal) ? Parameter.Psal : null;
    }

    private static bool IsOfTemp(Decision decision) => decision.Findings is [{ Parameter: Parameter.Temp }, ..];

    private static bool IsMostly(ReadOnlySpan<Flag> flags, Flag least)
    {
        var flagged = flags.Count(Flag.Bad) + (least == Flag.ProbablyBad ? flags.Count(Flag.ProbablyBad) : 0);
        return flagged > 0 && 2 * flagged >= flags.Length - flags.Count(Flag.Missing);
    }
}
