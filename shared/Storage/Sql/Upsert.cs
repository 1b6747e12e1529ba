namespace ArgoQc.Storage.Sql;

internal static class Upsert
{
    /// <summary>A statement that inserts a profile's row or replaces it. Its values are the key's, then those of the columns.</summary>
    /// <param name="columns">Those beside the key, with commas between them.</param>
    public static string ByProfile(string table, string columns)
    {
        var all = $"{Keys.Columns}, {columns}";
        var places = all.Split(',').Select((_, index) => $"${index + 1}");
        var assignments = columns.Split(',', StringSplitOptions.TrimEntries).Select(column => $"{column} = excluded.{column}");
        return $"INSERT INTO {table} ({all}) VALUES ({string.Join(", ", places)}) "
            + $"ON CONFLICT ({Keys.Columns}) DO UPDATE SET {string.Join(", ", assignments)}";
    }
}
