using ArgoQc.Argo.Profiles;

namespace ArgoQc.Storage.Sql;

/// <summary>The four columns that name a profile in every table.</summary>
internal static class Keys
{
    public const string Columns = "platform, cycle, direction, number";

    public const string Match = "platform = @platform AND cycle = @cycle AND direction = @direction AND number = @number";

    /// <summary>Joins the table <c>t</c> to rows of <see cref="CycleSpan"/>.</summary>
    public const string InSpans = $"{Statements.Rows} ON t.platform = r.platform AND t.cycle BETWEEN r.first_cycle AND r.last_cycle";

    /// <summary>Picks the floats among rows of <see cref="OfFloat"/>.</summary>
    public const string InFloats = $"platform IN (SELECT platform FROM {Statements.Rows})";

    /// <summary>In the order in which every transaction locks them.</summary>
    public static IEnumerable<OfFloat> Floats(IEnumerable<string> platforms) =>
        platforms.Distinct().Order(StringComparer.Ordinal).Select(platform => new OfFloat(platform));
}

internal sealed record OfFloat(string Platform);

/// <summary>The start of any row about one profile. A row's public properties are its columns.</summary>
internal record KeyRow
{
    public string Platform { get; init; } = "";

    public int Cycle { get; init; }

    public Direction Direction { get; init; }

    public int Number { get; init; }

    internal ProfileKey Key
    {
        get => new(Platform, Cycle, Direction, Number);
        init
        {
            Platform = value.Platform;
            Cycle = value.Cycle;
            Direction = value.Direction;
            Number = value.Number;
        }
    }
}
