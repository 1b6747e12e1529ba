using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Alerts;

/// <summary>All that alerts read of a profile: the model's decision and flags, and no measurement, label or review.</summary>
/// <param name="Flags">Null if the model judges only whole profiles.</param>
public sealed record CycleDecision(ProfileKey Key, DateTime? Time, string Centre, Decision Decision, LevelFlags? Flags)
{
    /// <summary>The sensor whose fault spoils most of the profile, if any.</summary>
    internal Parameter? Failing { get; } = Blame(Decision, Flags);

    /// <summary>By how much salinity reads too high, as the model estimates it.</summary>
    internal double Offset => -Decision.PsalCorrection.GetValueOrDefault();

    public static CycleDecision Of(DecidedProfile decided) => new(
        decided.Report.Key, decided.Report.Profile.Time, DataCentres.Folder(decided.Report.DataCentre),
        decided.Decision, decided.Decision.Levels?.Flags);

    internal bool IsRejected(Parameter parameter) => Flags is not null && IsMostly(Flags.Of(parameter), Flag.Bad);

    /// <summary>How strongly this cycle says that the sensor has failed, from 0 to 1; null if it says nothing either way.</summary>
    internal double? Doubt(Parameter parameter)
    {
        if (!Measures(parameter) || Decision.Score is not { } score || Decision.Fault == FaultKind.TooFewLevels)
        {
            return null;
        }

        if (Failing is { } failing)
        {
            // A failed sensor hides the state of those that depend on it.
            if (parameter > failing)
            {
                return null;
            }

            return parameter == failing ? 1 : 0;
        }

        // An offset too slight to flag in one profile still lowers its score.
        var isOfSalinity = parameter == Parameter.Psal && Decision.PsalCorrection is not null;
        return isOfSalinity && (Decision.Verdict == Verdict.Good || Offset != 0) ? 1 - score : 0;
    }

    private bool Measures(Parameter parameter) => Flags?.Of(parameter).AsSpan().ContainsAnyExcept(Flag.Missing) == true;

    private static Parameter? Blame(Decision decision, LevelFlags? flags)
    {
        bool IsSpoilt(Parameter parameter) => flags is not null && IsMostly(flags.Of(parameter), Flag.ProbablyBad);

        if (decision.Fault == FaultKind.TooFewLevels)
        {
            return null;
        }

        if (IsSpoilt(Parameter.Pres))
        {
            return Parameter.Pres;
        }

        // A failed salinity often casts doubt on temperature too.
        var isOfTemp = decision.Fault is FaultKind.TemperatureSensor or FaultKind.Frozen or FaultKind.Stuck;
        if (IsSpoilt(Parameter.Temp) && (isOfTemp || !IsSpoilt(Parameter.Psal)))
        {
            return Parameter.Temp;
        }

        return IsSpoilt(Parameter.Psal) ? Parameter.Psal : null;
    }

    private static bool IsMostly(ReadOnlySpan<Flag> flags, Flag least)
    {
        var flagged = flags.Count(Flag.Bad) + (least == Flag.ProbablyBad ? flags.Count(Flag.ProbablyBad) : 0);
        return flagged > 0 && 2 * flagged >= flags.Length - flags.Count(Flag.Missing);
    }
}
