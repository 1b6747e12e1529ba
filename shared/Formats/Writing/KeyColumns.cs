using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;

namespace ArgoQc.Formats.Writing;

/// <summary>The columns that name a profile, by which the rows of different outputs can be joined.</summary>
public static class KeyColumns
{
    public static ColumnSet<ProfileKey> All { get; } = new ColumnSet<ProfileKey>()
        .Text("platform", key => key.Platform, width: 8)
        .Integer("cycle", key => key.Cycle, width: 5)
        .Text("direction", key => key.DirectionCode, width: 1)
        .Integer("profile", key => key.Number, width: 1);
}
