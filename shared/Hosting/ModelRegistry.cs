using ArgoQc.Contracts;
using ArgoQc.Hosting.Bus;
using ArgoQc.Models;
using ArgoQc.Storage;

namespace ArgoQc.Hosting;

/// <summary>
/// The store's models, ready to use. The store alone says which is in use, so a worker that starts late or misses an
/// announcement still finds it; and every batch names its model, so none is mixed.
/// </summary>
public sealed class ModelRegistry(Store store, Messenger messenger, PipelineSettings settings)
{
    private const int ModelsKept = 3;
    private volatile QcModel[] _loaded = [];
    private volatile bool _hasToChoose = settings.ChoosesModel;

    public async Task<QcModel> GetAsync(string id, CancellationToken cancellation) =>
        Array.Find(_loaded, model => model.Id == id) ?? Keep(await store.Models.LoadAsync(id, cancellation));

    /// <summary>Null if the model will not load but is no longer in use, so that its batch will be sent again for another.</summary>
    /// <exception cref="ModelUnavailableException">It will not load, and is in use.</exception>
    public async Task<QcModel?> ForBatchAsync(string id, CancellationToken cancellation)
    {
        try
        {
            return await GetAsync(id, cancellation);
        }
        catch (InvalidDataException error)
        {
            if (await InUseAsync(cancellation) == id)
            {
                throw new ModelUnavailableException($"the model {id} will not load: {error.Message}", error);
            }

            return null;
        }
    }

    /// <summary>A new store starts with the bundled default.</summary>
    public async Task<string> InUseAsync(CancellationToken cancellation)
    {
        // Done here, so that no stage can get ahead of it.
        if (_hasToChoose)
        {
            await PublishAsync(settings.Model ?? await AdjustStoredAsync(cancellation), cancellation);
            _hasToChoose = false;
        }

        if (await store.Models.InUseAsync(cancellation) is { } id)
        {
            return id;
        }

        var bundled = Keep(ModelCatalog.Resolve(null));
        await store.Models.AddAsync(bundled, cancellation);
        await store.Models.PromoteFirstAsync(bundled.Id, cancellation);
        return await InUseAsync(cancellation);
    }

    /// <inheritdoc cref="ModelTable.PromoteAsync"/>
    public async Task<bool> PublishAsync(QcModel model, CancellationToken cancellation, string? from = null)
    {
        await store.Models.AddAsync(Keep(model), cancellation);
        var isInUse = await store.Models.PromoteAsync(model.Id, cancellation, from);
        if (isInUse)
        {
            await messenger.PublishAsync(new ModelPublished { ModelId = model.Id }, cancellation);
        }

        return isInUse;
    }

    /// <inheritdoc cref="ModelTable.RollBackAsync"/>
    public async Task<string?> RollBackAsync(CancellationToken cancellation, string? from = null)
    {
        var id = await store.Models.RollBackAsync(cancellation, from);
        if (id is not null)
        {
            await messenger.PublishAsync(new ModelPublished { ModelId = id }, cancellation);
        }

        return id;
    }

    private async Task<QcModel> AdjustStoredAsync(CancellationToken cancellation)
    {
        var id = await store.Models.InUseAsync(cancellation);
        var stored = id is null ? ModelCatalog.Resolve(null) : await GetAsync(id, cancellation);
        return settings.AdjustStoredModel?.Invoke(stored) ?? stored;
    }

    private QcModel Keep(QcModel model)
    {
        _loaded = [model, .. _loaded.Where(other => other.Id != model.Id).Take(ModelsKept - 1)];
        return model;
    }
}
