using ArgoQc.Argo.Profiles;
using ArgoQc.Geography;
using ArgoQc.RealTime;

namespace ArgoQc.Evaluation;

internal static class ProfileOcean
{
    /// <summary>Null if the position is missing or impossible.</summary>
    public static Ocean? Of(Profile profile) => StationTests.Position(profile) is var (north, east) ? Oceans.At(north, east) : null;
}
