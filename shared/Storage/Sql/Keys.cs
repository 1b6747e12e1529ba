using ArgoQc.Argo.Profiles;

namespace ArgoQc.Storage.Sql;

/// <summary>The four columns that name a profile in every table.</summary>
internal static class Keys
{
    public const string Columns = "platform, cycle, direction, number";

    public const string Match = "platform = @platform AND cycle = @cycle AND direction = @direction AND number = @number";
}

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
