using System.IO.Compression;
using System.Text;
using ArgoQc.Storage;
using ArgoQc.TestServers;
using ArgoQc.TestSupport;
using Npgsql;

namespace ArgoQc.Pipeline.Tests.Rigs;

/// <summary>The files in one folder of <c>Released</c>.</summary>
internal sealed class ReleasedStore(string version)
{
    public static ReleasedStore Schema1 { get; } = new("schema-1");

    public static ReleasedStore Schema4 { get; } = new("schema-4");

    public static ReleasedStore Schema4Reviews { get; } = new("schema-4-reviews");

    public byte[] Bytes(string name)
    {
        using var file = File.OpenRead(Path.Join(Checkout.Root, "tests", "Pipeline.Tests", "Released", version, name));
        using Stream source = name.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(file, CompressionMode.Decompress) : file;
        using var content = new MemoryStream();
        source.CopyTo(content);
        return content.ToArray();
    }

    public string Text(string name) => Encoding.UTF8.GetString(Bytes(name));

    /// <summary>A site whose store is as the release left it.</summary>
    /// <param name="postgres">Null for SQLite.</param>
    public async Task<Site> RestoreAsync(Servers? postgres)
    {
        var site = new Site();
        if (postgres is null)
        {
            var folder = Directory.CreateDirectory(site.Environment["ARGOQC_DATA_DIR"]).FullName;
            await File.WriteAllBytesAsync(Path.Join(folder, Store.FileName), Bytes("argoqc.db.gz"));
            return site;
        }

        var database = await postgres.CreateDatabaseAsync();
        site.Environment["ARGOQC_DATABASE"] = database;
        await using var connection = new NpgsqlConnection($"{database};Pooling=false;GssEncryptionMode=Disable");
        await connection.OpenAsync();
        await using var restore = new NpgsqlCommand(Text("postgres.sql.gz"), connection);
        await restore.ExecuteNonQueryAsync();
        return site;
    }
}
