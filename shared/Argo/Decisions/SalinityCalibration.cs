using ArgoQc.Argo.Seawater;

namespace ArgoQc.Argo.Decisions;

/// <summary>What to do with a stretch of a float's salinities. The numbers are stored.</summary>
public enum CalibrationVerdict
{
    /// <summary>Leave them as they are.</summary>
    None = 0,
    Correct = 1,

    /// <summary>They are beyond correction.</summary>
    Reject = 2,
}

/// <summary>What hindsight says of the salinity sensor in one cycle. It applies to the raw salinities.</summary>
/// <param name="Factor">On conductivity; 1 unless the verdict is to correct.</param>
/// <param name="Error">One standard deviation of the calibrated salinity; NaN if it is rejected.</param>
public sealed record SalinityCalibration(CalibrationVerdict Verdict, double Factor, double Error)
{
    // In °C. The factor's effect hardly depends on temperature, so this serves where that is missing or impossible.
    private const float UsualTemp = 5;
    private const float Coldest = -3;
    private const float Warmest = 40;

    // The scale does not reach below this.
    private const float LeastPsal = 2;

    public static SalinityCalibration Rejected { get; } = new(CalibrationVerdict.Reject, Factor: 1, Error: double.NaN);

    /// <summary>The calibrated salinity.</summary>
    public float Apply(float psal, float temp) =>
        Factor == 1 || psal < LeastPsal ? psal : (float)Pss78.Scaled(psal, temp is > Coldest and < Warmest ? temp : UsualTemp, Factor);
}
