using ArgoQc.Hosting;
using ArgoQc.Models;
using ArgoQc.Models.Labelling;
using ArgoQc.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ArgoQc.Portal.Api;

/// <summary>On floats that were held out. The two arrays are the ROC curve.</summary>
internal sealed record ModelSkill(
    string Split, double Auc, double CaughtAtOnePercent, double CaughtAtFivePercent, double[] FalseAlarms, double[] Caught);

/// <param name="AddedAt">Null for a bundled model that the store has not used yet.</param>
/// <param name="Note">What the trainer made of it.</param>
/// <param name="Label">What it learned and its skill counts: fault or paper; null for the real-time tests.</param>
/// <param name="FlagsConventions">Whether the levels that centres reject by convention raise an alarm.</param>
internal sealed record ModelRow(
    string Id, string Method, bool InUse, DateTime? AddedAt, int Profiles, int Floats, ModelSkill? Skill, string? Note,
    string? Label, bool FlagsConventions);

/// <param name="Next">The value of <c>offset</c> for the next page; null on the last.</param>
internal sealed record ModelPage(IReadOnlyList<ModelRow> Items, int? Next, string InUse);

internal sealed record ModelInUse(string Model);

internal static class ModelApi
{
    private const int Page = 8;

    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/models", ListAsync).WithSummary("The model in use, then the other stored ones, newest first, then the bundled ones");
        api.MapPost("/models/{id}/promote", PromoteAsync).ProducesProblem(StatusCodes.Status404NotFound)
            .ProducesProblem(StatusCodes.Status409Conflict).WithSummary("Put a model in use; with from, only in place of that model");
        api.MapPost("/models/rollback", RollBackAsync).ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("Go back to the model that was in use before; with from, only from that model");
    }

    /// <summary>A stored model or a bundled one.</summary>
    public static async Task<QcModel> FindAsync(string id, Store store, ModelRegistry models, CancellationToken cancellation) =>
        (await store.Models.ListAsync(cancellation)).Exists(stored => stored.Id == id)
            ? await models.GetAsync(id, cancellation)
            : Bundled(id) ?? throw Refusal.NotFound("There is no such model.");

    private static async Task<ModelPage> ListAsync(Store store, ModelRegistry models, CancellationToken cancellation, int offset = 0)
    {
        if (offset < 0)
        {
            throw Refusal.Invalid("offset must be 0 or more.");
        }

        var inUse = await models.InUseAsync(cancellation);
        var stored = await store.Models.ListAsync(cancellation);
        var runs = await store.Training.LatestAsync(1000, cancellation);
        var ids = stored.Select(model => model.Id).Prepend(inUse)
            .Union(ModelCatalog.Names.Select(name => ModelCatalog.Resolve(name).Id)).ToList();
        var rows = new List<ModelRow>();
        foreach (var id in ids.Skip(offset).Take(Page))
        {
            var model = Bundled(id) ?? await models.GetAsync(id, cancellation);
            var card = model.Card;
            rows.Add(new ModelRow(
                id, card.Recipe.Method, id == inUse, stored.Find(other => other.Id == id)?.AddedAt,
                card.TrainedOn.Profiles, card.TrainedOn.Floats.Count,
                Describe(card.Skill), runs.Find(run => run.Outcome?.ModelId == id)?.Outcome?.Explanation,
                LearnedLabel.Of(model), model.Content.FlagsConventions));
        }

        return new ModelPage(rows, ids.Count - Page > offset ? offset + Page : null, inUse);
    }

    private static async Task<ModelInUse> PromoteAsync(
        string id, string? from, Store store, ModelRegistry models, CancellationToken cancellation)
    {
        if (!await models.PublishAsync(await FindAsync(id, store, models, cancellation), cancellation, from))
        {
            throw Stale(await models.InUseAsync(cancellation));
        }

        return new ModelInUse(id);
    }

    private static async Task<ModelInUse> RollBackAsync(string? from, ModelRegistry models, CancellationToken cancellation)
    {
        if (await models.RollBackAsync(cancellation, from) is { } previous)
        {
            return new ModelInUse(previous);
        }

        if (from is not null && await models.InUseAsync(cancellation) is var inUse && inUse != from)
        {
            throw Stale(inUse);
        }

        throw new Refusal(StatusCodes.Status409Conflict, "There is no earlier model to go back to.");
    }

    private static Refusal Stale(string inUse) =>
        new(StatusCodes.Status409Conflict, $"The model in use had already changed to {inUse}, and stays so.");

    private static QcModel? Bundled(string id) => ModelCatalog.Names.Select(ModelCatalog.Resolve).FirstOrDefault(model => model.Id == id);

    private static ModelSkill? Describe(Skill? skill) => skill is null ? null : new(
        skill.Split, skill.Auc, skill.CaughtAt1Percent, skill.CaughtAt5Percent,
        [.. skill.Roc.Select(point => point.FalsePositiveRate)], [.. skill.Roc.Select(point => point.TruePositiveRate)]);
}
