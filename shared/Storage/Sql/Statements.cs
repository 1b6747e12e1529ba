namespace ArgoQc.Storage.Sql;

/// <summary>SQL that follows from a row's type, so that a column is declared only there.</summary>
internal static class Statements
{
    /// <summary>Stands for a table <c>r</c> of the rows that are given to <see cref="Session.ExecuteAllAsync"/>.</summary>
    public const string Rows = "{rows}";

    public static string WithRows<TRow>(string sql, Dialect dialect)
    {
        var names = Parameters.NamesOf(typeof(TRow));
        var rows = dialect.HasArrays
            ? $"unnest({string.Join(", ", names.Select(name => $"@{name}"))}) AS r ({Columns<TRow>()})"
            : $"(SELECT {string.Join(", ", names.Select(name => $"@{name} AS {name}"))}) AS r";
        return sql.Replace(Rows, rows, StringComparison.Ordinal);
    }

    /// <summary>The columns of a table that has an alias.</summary>
    public static string Columns<TRow>(string alias) =>
        string.Join(", ", Parameters.NamesOf(typeof(TRow)).Select(column => $"{alias}.{column}"));

    /// <summary>Without a WHERE, SQLite would take an ON CONFLICT after it for part of a join.</summary>
    public static string InsertAll<TRow>(string table) =>
        $"INSERT INTO {table} ({Columns<TRow>()}) SELECT {Columns<TRow>()} FROM {Rows} WHERE true";

    /// <summary>Inserts rows, or replaces those with the same key.</summary>
    /// <param name="key">Its columns, with commas between them.</param>
    public static string UpsertAll<TRow>(string table, string key = Keys.Columns)
    {
        var others = Parameters.NamesOf(typeof(TRow)).Except(key.Split(", "));
        var assignments = others.Select(column => $"{column} = excluded.{column}");
        return $"{InsertAll<TRow>(table)} ON CONFLICT ({key}) DO UPDATE SET {string.Join(", ", assignments)}";
    }

    public static string Columns<TRow>() => string.Join(", ", Parameters.NamesOf(typeof(TRow)));
}
