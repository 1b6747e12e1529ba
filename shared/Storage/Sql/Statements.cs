namespace ArgoQc.Storage.Sql;

/// <summary>SQL that follows from a row's type, so that a column is declared only there.</summary>
internal static class Statements
{
    public static string Columns<TRow>() => string.Join(", ", Parameters.NamesOf(typeof(TRow)));

    public static string Insert<TRow>(string table)
    {
        var values = Parameters.NamesOf(typeof(TRow)).Select(column => $"@{column}");
        return $"INSERT INTO {table} ({Columns<TRow>()}) VALUES ({string.Join(", ", values)})";
    }

    /// <summary>Inserts a row, or replaces that with the same key.</summary>
    /// <param name="key">Its columns, with commas between them.</param>
    public static string Upsert<TRow>(string table, string key = Keys.Columns)
    {
        var others = Parameters.NamesOf(typeof(TRow)).Except(key.Split(", "));
        var assignments = others.Select(column => $"{column} = excluded.{column}");
        return $"{Insert<TRow>(table)} ON CONFLICT ({key}) DO UPDATE SET {string.Join(", ", assignments)}";
    }
}
