using ArgoQc.Models;
using ArgoQc.Models.Files;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

public sealed record StoredModel(string Id, string Method, DateTime AddedAt, bool InUse);

/// <summary>Every model that the store has known, and which one is in use.</summary>
public sealed class ModelTable(Database database, TimeProvider clock)
{
    private const string Standing = "SELECT model_id FROM promotions WHERE rolled_back_at IS NULL ORDER BY number DESC";

    private DateTime Now => clock.GetUtcNow().UtcDateTime;

    public Task AddAsync(QcModel model, CancellationToken cancellation) =>
        database.WriteAsync(
            session => session.ExecuteAsync(
                "INSERT INTO models (id, method, added_at, content, was_bundled) VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING",
                model.Id, model.Method, Now, ModelFile.Write(model), ModelCatalog.IsBundled(model) ? 1 : 0),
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
        var wasBundled = await database.ReadAsync(
            session => session.NumberAsync("SELECT was_bundled FROM models WHERE id = $1", id), cancellation) == 1;
        var isOutdated = stored.FormatVersion < bundled.Content.FormatVersion || (wasBundled && id != bundled.Id);
        return isOutdated ? bundled : null;
    }

    public Task<string?> InUseAsync(CancellationToken cancellation) => database.ReadAsync(InUseAsync, cancellation);

    /// <summary>Newest first.</summary>
    public Task<List<StoredModel>> ListAsync(CancellationToken cancellation) =>
        database.ReadAsync(async session =>
        {
            var inUse = await InUseAsync(session);
            var models = await session.QueryAsync(
                "SELECT id, method, added_at FROM models ORDER BY added_at DESC, id",
                row => new StoredModel(row.Text(), row.Text(), row.Time(), false));
            return models.ConvertAll(model => model with { InUse = model.Id == inUse });
        }, cancellation);

    /// <summary>Puts a stored model in use.</summary>
    public Task PromoteAsync(string id, CancellationToken cancellation) =>
        database.WriteAsync(async session =>
        {
            await session.ExecuteAsync(session.Dialect.Lock);
            if (await InUseAsync(session) != id)
            {
                await session.ExecuteAsync(
                    "INSERT INTO promotions SELECT coalesce(max(number), 0) + 1, $1, $2, NULL FROM promotions", id, Now);
            }
        }, cancellation);

    /// <summary>Puts a stored model in use if there has never been one, as several workers may try at once.</summary>
    public Task PromoteFirstAsync(string id, CancellationToken cancellation) =>
        database.WriteAsync(session => session.ExecuteAsync(
            "INSERT INTO promotions VALUES (1, $1, $2, NULL) ON CONFLICT DO NOTHING", id, Now), cancellation);

    /// <summary>Goes back to the model before the one in use and returns its id; null if there is none.</summary>
    public async Task<string?> RollBackAsync(CancellationToken cancellation)
    {
        // The promotion is named first, so that a repeated write cannot go back twice.
        var standing = await database.ReadAsync(session => session.QueryAsync(
            "SELECT number, model_id FROM promotions WHERE rolled_back_at IS NULL ORDER BY number DESC LIMIT 2",
            row => (Number: row.Int(), ModelId: row.Text())), cancellation);
        if (standing is not [var last, var previous])
        {
            return null;
        }

        await database.WriteAsync(
            session => session.ExecuteAsync("UPDATE promotions SET rolled_back_at = $1 WHERE number = $2", Now, last.Number), cancellation);
        return previous.ModelId;
    }

    private static async Task<string?> InUseAsync(Session session) =>
        (await session.QueryAsync($"{Standing} LIMIT 1", row => row.Text())).FirstOrDefault();

    private async Task<byte[]> FileAsync(string id, CancellationToken cancellation) =>
        await database.ReadAsync(
            session => session.QueryAsync("SELECT content FROM models WHERE id = $1", row => row.Bytes(), id), cancellation)
            is [var content] ? content : throw new InvalidDataException($"The store has no model {id}.");
}
