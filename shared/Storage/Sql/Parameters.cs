using System.Collections.Concurrent;
using System.Data.Common;
using System.Reflection;
using System.Text.Json;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Storage.Sql;

/// <summary>
/// Binds an object's properties to the parameters of the same name: <c>SeenAt</c> to <c>@seen_at</c>. A <see cref="ProfileKey"/> gives the
/// four of <see cref="Keys.Match"/>. Dapper's own binding cannot turn rows into an array for each column.
/// </summary>
internal static class Parameters
{
    private static readonly ConcurrentDictionary<Type, (string Name, PropertyInfo Property)[]> Properties = [];

    public static IEnumerable<string> NamesOf(Type type) => PropertiesOf(type).Select(property => property.Name);

    /// <summary>Parameters that the collection holds from an earlier row of the same type are used again.</summary>
    public static void Bind(DbParameterCollection parameters, Func<DbParameter> create, object? source)
    {
        foreach (var (place, (name, value)) in ValuesOf(source).Index())
        {
            if (place == parameters.Count)
            {
                var parameter = create();
                parameter.ParameterName = $"@{name}";
                parameters.Add(parameter);
            }

            parameters[place].Value = ToStored(value);
        }
    }

    /// <summary>An array for each of the rows' properties.</summary>
    public static Dictionary<string, object?> Columns<TRow>(IReadOnlyList<TRow> rows) =>
        PropertiesOf(typeof(TRow)).ToDictionary(column => column.Name, object? (column) => Column(rows, column.Property));

    private static Array Column<TRow>(IReadOnlyList<TRow> rows, PropertyInfo property)
    {
        TValue?[] Values<TValue>() => [.. rows.Select(row => ToStored(property.GetValue(row)) is TValue value ? value : default)];

        var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        return Type.GetTypeCode(type) switch
        {
            TypeCode.String => Values<string>(),
            TypeCode.Int64 or TypeCode.DateTime => Values<long?>(),
            TypeCode.Double => Values<double?>(),
            TypeCode.Object => Values<byte[]>(),
            _ => Values<int?>(),
        };
    }

    private static IEnumerable<KeyValuePair<string, object?>> ValuesOf(object? source)
    {
        if (source is Dictionary<string, object?> named)
        {
            return named;
        }

        var values = new List<KeyValuePair<string, object?>>();
        foreach (var (name, property) in source is null ? [] : PropertiesOf(source.GetType()))
        {
            var value = property.GetValue(source);
            if (value is ProfileKey key)
            {
                values.AddRange(ValuesOf(new KeyRow { Key = key }));
            }
            else
            {
                values.Add(new(name, value));
            }
        }

        return values;
    }

    private static (string Name, PropertyInfo Property)[] PropertiesOf(Type type) => Properties.GetOrAdd(
        type, _ => Array.ConvertAll(type.GetProperties(), property => (SnakeCase(property.Name), property)));

    private static string SnakeCase(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    private static object ToStored(object? value) => value switch
    {
        null => DBNull.Value,
        DateTime time => StoredTime.ToMilliseconds(time),
        Enum member => Convert.ToInt32(member),
        bool isSet => Convert.ToInt32(isSet),
        string text => text.Replace('\0', ' '), // PostgreSQL refuses NUL in text.
        _ => value,
    };
}
