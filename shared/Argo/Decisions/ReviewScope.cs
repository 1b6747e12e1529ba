using ArgoQc.Argo.Profiles;

namespace ArgoQc.Argo.Decisions;

/// <summary>What reviews have dealt with in one profile. The numbers are stored.</summary>
[Flags]
public enum ReviewScope
{
    None = 0,
    Pres = 1,
    Temp = 2,
    Psal = 4,

    /// <summary>The position and the date.</summary>
    Station = 8,
    Whole = Pres | Temp | Psal | Station,
}

public static class ReviewScopes
{
    public static ReviewScope Of(Parameter parameter) => parameter switch
    {
        Parameter.Pres => ReviewScope.Pres,
        Parameter.Temp => ReviewScope.Temp,
        _ => ReviewScope.Psal,
    };

    public static bool Covers(this ReviewScope scope, Parameter parameter) => scope.HasFlag(Of(parameter));

    /// <summary>Whether none of a decision's findings is left to review.</summary>
    public static bool Covers(this ReviewScope scope, Decision decision) =>
        scope != ReviewScope.None && decision.Findings.All(finding => scope.Covers(finding));

    /// <summary>Any sensor may be behind a fault that names none, such as an inversion.</summary>
    public static bool Covers(this ReviewScope scope, Finding finding)
    {
        if (finding.Fault is FaultKind.Position or FaultKind.Date)
        {
            return scope.HasFlag(ReviewScope.Station);
        }

        return finding.Parameter is { } parameter ? scope.Covers(parameter) : scope != ReviewScope.None;
    }
}
