using ArgoQc.Argo.Profiles;
using ArgoQc.Storage;
using Microsoft.AspNetCore.Mvc;

namespace ArgoQc.Portal.Api;

/// <summary>A profile as a route names it.</summary>
internal sealed record ProfileAddress(
    [FromRoute(Name = "platform")] string Platform,
    [FromRoute(Name = "cycle")] int Cycle,
    [FromRoute(Name = "direction")] string DirectionCode,
    [FromRoute(Name = "profile")] int Number)
{
    public const string Route = "/profiles/{platform}/{cycle:int}/{direction}/{profile:int}";

    /// <summary>Routing decodes everything in a segment but a slash.</summary>
    public static string Decoded(string platform) => platform.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);

    public ProfileKey ToKey() => new(
        Decoded(Platform),
        Cycle,
        DirectionCode switch
        {
            "A" => Direction.Ascending,
            "D" => Direction.Descending,
            _ => throw Refusal.Invalid("The direction is A or D.")
        },
        Number);

    public async Task<ReviewedProfile> LoadAsync(Store store, CancellationToken cancellation) =>
        await store.Reviews.FindAsync(ToKey(), cancellation) ?? throw Refusal.NotFound($"The store has no decision on {ToKey()}.");
}
