using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Writing;

namespace ArgoQc.Qc;

/// <summary>The decision on one profile. The names are those of the columns of <c>argoqc check</c>.</summary>
public sealed class ProfileResult
{
    private readonly Profile _profile;
    private readonly Decision _decision;
    private readonly DecisionDetails _details;

    internal ProfileResult(DecidedProfile decided)
    {
        _profile = decided.Report.Profile;
        _decision = decided.Decision;
        _details = new DecisionDetails(decided.Decision);
    }

    /// <summary>The float's WMO number, or the platform's name.</summary>
    public string Platform => _profile.Key.Platform;

    /// <summary>The cycle's number.</summary>
    public int Cycle => _profile.Key.Cycle;

    /// <summary><c>A</c> for ascending or <c>D</c> for descending.</summary>
    public string Direction => _profile.Key.DirectionCode;

    /// <summary>Counts the profiles of one cycle and direction from 0, the primary.</summary>
    public int Profile => _profile.Key.Number;

    /// <summary>In UTC.</summary>
    public DateTime? Time => _profile.Time;

    /// <summary>Degrees north.</summary>
    public double? Latitude => _profile.Latitude;

    /// <summary>Degrees east.</summary>
    public double? Longitude => _profile.Longitude;

    /// <summary>Higher is more normal: from the default model, the probability of being sound. Null if unscored.</summary>
    public double? Score => _decision.Score;

    /// <summary><c>good</c>, <c>suspect</c>, <c>bad</c> or <c>unscored</c>.</summary>
    public string Decision => DecisionWriter.Name(_decision.Verdict);

    /// <summary>Why, in plain words.</summary>
    public string Reason => _decision.Reason;

    /// <summary>A word such as <c>spike</c> or <c>salinity_offset</c>; null for a good profile, and from a model that names none.</summary>
    public string? Fault => _details.Fault;

    /// <summary>PRES, TEMP or PSAL; null unless the fault is one parameter's.</summary>
    public string? FaultParameter => _details.FaultParameter;

    /// <summary>The pressure of the shallowest level that the fault flags, in dbar.</summary>
    public double? FaultTopPres => _details.FaultTopPres;

    /// <summary>That of the deepest.</summary>
    public double? FaultBottomPres => _details.FaultBottomPres;

    /// <summary>The first measurement that the reason gives, with its sign.</summary>
    public double? FaultSize => _details.FaultSize;

    /// <summary>The numbers of the real-time tests that failed, with blanks between them; null if the model runs none.</summary>
    public string? TestsFailed => _details.TestsFailed;

    /// <summary>The position's Argo flag; null if the model does not judge it.</summary>
    public int? PositionQc => _details.PositionQc;

    /// <summary>The date's Argo flag; null if the model does not judge it.</summary>
    public int? TimeQc => _details.TimeQc;

    /// <summary>To be added to the raw salinity; 0 where none is needed, and null if the model gives none.</summary>
    public double? PsalCorrection => _details.PsalCorrection;

    /// <summary>One standard deviation of <see cref="PsalCorrection"/>.</summary>
    public double? PsalCorrectionError => _details.PsalCorrectionError;

    /// <summary>Pressure in dbar, for each level. NaN is a missing value.</summary>
    public IReadOnlyList<float> Pres => _profile.Pres;

    /// <summary>Temperature in °C, for each level.</summary>
    public IReadOnlyList<float> Temp => _profile.Temp;

    /// <summary>Practical salinity, for each level.</summary>
    public IReadOnlyList<float> Psal => _profile.Psal;

    /// <summary>One Argo flag for each level, as in a profile file; null if the model judges only whole profiles.</summary>
    public string? PresQc => _decision.Levels?.Flags.Pres.ToText();

    /// <inheritdoc cref="PresQc"/>
    public string? TempQc => _decision.Levels?.Flags.Temp.ToText();

    /// <inheritdoc cref="PresQc"/>
    public string? PsalQc => _decision.Levels?.Flags.Psal.ToText();
}
