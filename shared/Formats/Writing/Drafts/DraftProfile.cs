using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Cleaning;
using ArgoQc.Reviews;

namespace ArgoQc.Formats.Writing.Drafts;

/// <summary>The adjusted values, flags and errors that one profile gets in delayed mode.</summary>
internal sealed class DraftProfile
{
    // The accuracies that the usual CTD's maker states, in dbar and °C, and the least error that Argo gives a salinity.
    private const double PresError = 2.4;
    private const double TempError = 0.002;
    private const double LeastPsalError = 0.01;

    private readonly float[][] _values;

    public DraftProfile(QcOutcome outcome, SalinityCalibration calibration)
    {
        Outcome = outcome;
        Calibration = calibration;
        var correction = SalinityCorrection.OfCalibration(outcome.Decided, calibration);
        _values = [OfCentre(Parameter.Pres), OfCentre(Parameter.Temp), correction.Apply(outcome.Report)];
        var final = FinalFlags.OfAdjusted(outcome.Decided, outcome.Reviews, correction.RemovesOffset);
        Flags = final with { Levels = final.Levels.Select(InDelayedMode).PassDoubts() };
    }

    public QcOutcome Outcome { get; }

    public SalinityCalibration Calibration { get; }

    public FinalFlags Flags { get; }

    /// <summary>Whatever their flags.</summary>
    public float[] Values(Parameter parameter) => _values[(int)parameter];

    public double Error(Parameter parameter) => parameter switch
    {
        Parameter.Pres => PresError,
        Parameter.Temp => TempError,
        _ => Calibration.Error > LeastPsalError ? Math.Round(Calibration.Error, digits: 4) : LeastPsalError,
    };

    /// <summary>The median of adjusted less raw values.</summary>
    public double Adjustment(Parameter parameter) =>
        AdjustedFlags.MedianChange(Outcome.Report.Profile.Values(parameter), Values(parameter)) ?? 0;

    private float[] OfCentre(Parameter parameter)
    {
        var report = Outcome.Report;
        var adjusted = report.Adjusted?.Values(parameter) ?? [];
        return Array.Exists(adjusted, float.IsFinite) ? adjusted : report.Profile.Values(parameter);
    }

    /// <summary>Delayed mode has no flag 0, and only flag 4 excuses a measurement from having an adjusted value.</summary>
    private Flag InDelayedMode(Parameter parameter, int level, Flag flag)
    {
        if (float.IsNaN(Outcome.Report.Profile.Values(parameter)[level]))
        {
            return Flag.Missing;
        }

        if (flag == Flag.Missing || !float.IsFinite(Values(parameter)[level]))
        {
            return Flag.Bad;
        }

        return flag is Flag.Untested or Flag.Blank ? Flag.ProbablyGood : flag;
    }
}
