namespace ArgoQc.Storage.Sql;

/// <summary>Applies the numbered scripts in <c>Migrations/</c> that a database lacks, all in one transaction.</summary>
internal static class Schema
{
    private static readonly string[] Scripts = [.. typeof(Schema).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)];

    public static int Version => Scripts.Length;

    public static async Task<bool> IsCurrentAsync(Session session) => await VersionAsync(session) == Version;

    public static async Task<bool> MigrateAsync(Session session)
    {
        await session.ExecuteAsync(session.Dialect.Lock);
        await session.ExecuteAsync("CREATE TABLE IF NOT EXISTS schema_versions (version integer PRIMARY KEY)");
        var found = await VersionAsync(session);
        for (var version = found; version < Version; version++)
        {
            await session.ExecuteAsync(Script(Scripts[version], session.Dialect));
            await session.ExecuteAsync("INSERT INTO schema_versions (version) VALUES (@version)", new { Version = version + 1 });
        }

        // It uses today's tables, so it follows the last script.
        if (found < CopiedReviews.SchemaVersion)
        {
            await CopiedReviews.ConvertAsync(session);
        }

        return true;
    }

    private static async Task<long> VersionAsync(Session session)
    {
        if (await session.NumberAsync(session.Dialect.CountSchemaTables) == 0)
        {
            return 0;
        }

        var version = await session.NumberAsync("SELECT max(version) FROM schema_versions");
        if (version > Version)
        {
            throw new InvalidDataException(
                $"The store has schema version {version}, and this argoqc knows only {Version}: upgrade argoqc.");
        }

        return version;
    }

    private static string Script(string name, Dialect dialect)
    {
        using var reader = new StreamReader(
            typeof(Schema).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(name));
        return reader.ReadToEnd().Replace("{bytes}", dialect.Bytes).Replace("{real}", dialect.Real).Replace("{key}", dialect.Key)
            .Replace("{postgres}", dialect.OnlyPostgres);
    }
}
