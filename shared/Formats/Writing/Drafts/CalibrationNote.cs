using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Formats.Writing.Drafts;

/// <summary>What SCIENTIFIC_CALIB_* says of one parameter.</summary>
internal sealed record CalibrationNote(string Equation, string Coefficient, string Comment)
{
    private const string Nothing = "none";
    private const string SensorError = "The error is the usual sensor's stated accuracy.";
    private const string FitError = "The error is that of the fit, and at least 0.01.";

    public static CalibrationNote None { get; } = new(Nothing, Nothing, Comment: "Not adjusted.");

    public static CalibrationNote Of(string parameter, DraftProfile draft) => parameter switch
    {
        "PRES" => OfCentre(Parameter.Pres, draft),
        "TEMP" => OfCentre(Parameter.Temp, draft),
        "PSAL" => OfSalinity(draft),
        "CNDC" => new("CNDC_ADJUSTED = r * CNDC", Factor(draft), Comment: $"Calibrated and flagged as PSAL is. {SensorError}"),
        _ => None,
    };

    private static string Factor(DraftProfile draft) => FormattableString.Invariant($"r = {draft.Calibration.Factor:F7}");

    private static CalibrationNote OfCentre(Parameter parameter, DraftProfile draft)
    {
        var name = parameter.ToCode();
        var adjustment = draft.Adjustment(parameter);
        if (adjustment == 0)
        {
            return new($"{name}_ADJUSTED = {name}", Nothing, Comment: $"Not adjusted, and not examined for drift. {SensorError}");
        }

        return new(
            Equation: $"{name}_ADJUSTED = {name} + offset",
            Coefficient: FormattableString.Invariant($"offset = {adjustment:0.###}"),
            Comment: $"The centre's real-time adjustment is kept. {SensorError}");
    }

    private static CalibrationNote OfSalinity(DraftProfile draft) => draft.Calibration.Verdict switch
    {
        CalibrationVerdict.None =>
            new("PSAL_ADJUSTED = PSAL", Nothing, Comment: $"Argo QC's calibration on deep isotherms asks for no adjustment. {FitError}"),
        CalibrationVerdict.Correct => new(
            Equation: "PSAL_ADJUSTED = PSS-78 salinity of r times the conductivity of PSAL at TEMP and 0 dbar",
            Coefficient: FormattableString.Invariant($"{Factor(draft)}, median dS = {draft.Adjustment(Parameter.Psal):F4}"),
            Comment: $"Sensor drift or offset, corrected by Argo QC's piecewise-linear fit on deep isotherms. {FitError}"),
        _ => new(Nothing, Nothing, Comment: "The salinity sensor is beyond correction."),
    };
}
