using ArgoQc.Models;
using ArgoQc.Models.Files;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

public sealed record StoredModel
{
    public required string Id { get; init; }

    public required string Method { get; init; }

    public DateTime AddedAt { get; init; }

    public bool InUse { get; init; }
}

/// <summary>Every model that the store has known, and which one is in use.</summary>
public sealed class ModelTable : Table
{
    private const string Standing = "SELECT number, model_id FROM promotions WHERE rolled_back_at IS NULL ORDER BY number DESC";

    internal ModelTable(Database database, TimeProvider clock)
        : base(database, clock)
    {
    }

    public Task AddAsync(QcModel model, CancellationToken cancellation) => Database.ExecuteAsync(
        """
        INSERT INTO models (id, method, added_at, content, was_bundled) VALUES (@id, @method, @now, @content, @was_bundled)
        ON CONFLICT DO NOTHING
        """,
        new { model.Id, model.Method, Now, Content = ModelFile.Write(model), WasBundled = ModelCatalog.IsBundled(model) },
        cancellation);

    /// <exception cref="InvalidDataException">The store has no such model, or this version cannot read it.</exception>
    public async Task<QcModel> LoadAsync(string id, CancellationToken cancellation) => ModelFile.Read(await FileAsync(id, cancellation));

    /// <inheritdoc cref="LoadAsync"/>
    public async Task<ModelCard> CardAsync(string id, CancellationToken cancellation) =>
        ModelFile.ReadCard(await FileAsync(id, cancellation));

    /// <summary>
    /// This release's bundled model of the same method, if a stored one is of an older format or came with another release; else null.
    /// </summary>
    /// <inheritdoc cref="LoadAsync"/>
    public async Task<QcModel?> NewerBundledAsync(string id, CancellationToken cancellation)
    {
        var stored = ModelContent.Unpack(await FileAsync(id, cancellation));
        if (!ModelCatalog.Names.Contains(stored.Method))
        {
            return null;
        }

        var bundled = ModelCatalog.Resolve(stored.Method);
        var wasBundled = await Database.NumberAsync("SELECT was_bundled FROM models WHERE id = @id", new { id }, cancellation) == 1;
        var isOutdated = stored.FormatVersion < bundled.Content.FormatVersion || (wasBundled && id != bundled.Id);
        return isOutdated ? bundled : null;
    }

    public static Task<string?> InUseAsync(Transaction transaction) => InUseAsync(transaction.Session);

    public Task<string?> InUseAsync(CancellationToken cancellation) => Database.ReadAsync(InUseAsync, cancellation);

    /// <summary>Newest first.</summary>
    public async Task<List<StoredModel>> ListAsync(CancellationToken cancellation)
    {
        const string Sql = "SELECT id, method, added_at FROM models ORDER BY added_at DESC, id";
        var inUse = await InUseAsync(cancellation);
        var models = await Database.QueryAsync<StoredModel>(Sql, parameters: null, cancellation);
        return models.ConvertAll(model => model with { InUse = model.Id == inUse });
    }

    /// <summary>Puts a stored model in use, and returns whether it now is.</summary>
    /// <param name="from">If given, nothing changes unless this model is in use.</param>
    public Task<bool> PromoteAsync(string id, CancellationToken cancellation, string? from = null)
    {
        const string Sql = """
            INSERT INTO promotions (number, model_id, promoted_at) SELECT coalesce(max(number), 0) + 1, @id, @now FROM promotions
            """;
        async Task<bool> PromoteUnlessInUseAsync(Session session)
        {
            await session.ExecuteAsync(session.Dialect.Lock);
            var inUse = await InUseAsync(session);
            if (inUse == id)
            {
                return true;
            }

            if (from is not null && inUse != from)
            {
                return false;
            }

            await session.ExecuteAsync(Sql, new { id, Now });
            return true;
        }

        return Database.WriteAsync(PromoteUnlessInUseAsync, cancellation);
    }

    /// <summary>Puts a stored model in use if there has never been one, as several workers may try at once.</summary>
    public Task PromoteFirstAsync(string id, CancellationToken cancellation) => Database.ExecuteAsync(
        "INSERT INTO promotions (number, model_id, promoted_at) VALUES (1, @id, @now) ON CONFLICT DO NOTHING",
        new { id, Now }, cancellation);

    /// <summary>Goes back to the model before the one in use and returns its id; null if there is none.</summary>
    /// <param name="from">If given, nothing changes unless this model is in use, and the answer is then null.</param>
    public async Task<string?> RollBackAsync(CancellationToken cancellation, string? from = null)
    {
        // The promotion is named first, so that a repeated write cannot go back twice.
        var standing = await Database.QueryAsync<Promotion>($"{Standing} LIMIT 2", parameters: null, cancellation);
        if (standing is not [var last, var previous] || (from is not null && last.ModelId != from))
        {
            return null;
        }

        await Database.ExecuteAsync(
            "UPDATE promotions SET rolled_back_at = @now WHERE number = @number", new { Now, last.Number }, cancellation);
        return previous.ModelId;
    }

    private static async Task<string?> InUseAsync(Session session) =>
        (await session.QueryAsync<Promotion>($"{Standing} LIMIT 1")).FirstOrDefault()?.ModelId;

    private async Task<byte[]> FileAsync(string id, CancellationToken cancellation)
    {
        var contents = await Database.QueryAsync<byte[]>("SELECT content FROM models WHERE id = @id", new { id }, cancellation);
        return contents.FirstOrDefault() ?? throw new InvalidDataException($"The store has no model {id}.");
    }

    private sealed record Promotion
    {
        public int Number { get; init; }

        public required string ModelId { get; init; }
    }
}
