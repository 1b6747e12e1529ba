using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults;

namespace ArgoQc.Models.Tests.Faults;

/// <summary>The default model. Its tests pin no score, id or threshold, since those change with each training.</summary>
internal static class Bundled
{
    public static FaultModel Model { get; } = (FaultModel)ModelCatalog.Resolve(Methods.Combined);

    /// <summary>The decision on the last cycle, once it is spoilt.</summary>
    public static Decision DecideLast(Profile[] cycles, Func<Profile, Profile> spoil) =>
        Model.Decide([.. cycles[..^1], spoil(cycles[^1])])[^1];

    public static LevelFlags Flags(this Decision decision) => Assert.IsType<LevelDecisions>(decision.Levels).Flags;

    /// <summary>The levels with flag 3 or 4.</summary>
    public static int[] Flagged(this Flag[] flags) =>
        [.. Enumerable.Range(0, flags.Length).Where(level => flags[level].IsDoubt())];
}
