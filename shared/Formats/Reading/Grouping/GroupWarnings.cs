namespace ArgoQc.Formats.Reading.Grouping;

/// <summary>The signs that rows were parted too finely or not finely enough.</summary>
internal static class GroupWarnings
{
    private const int UsualLevels = 5;

    public static void Add(List<RowGroup> groups, LevelColumns levels, List<string> warnings)
    {
        var lone = groups.FindAll(group => group.Rows.Length == 1);
        if (lone.Count > 2 && 2 * lone.Count > groups.Count)
        {
            warnings.Add($"{lone.Count:N0} of its {groups.Count:N0} profiles have only one level; if a column parts what belongs together, "
                + "leave it out, as with --column profile=none, station=none or time=none");
        }
        else if (lone is [var first, ..] && groups.Exists(group => group.Rows.Length > UsualLevels))
        {
            warnings.Add($"{levels.Locate(first.Rows[0])}: no other row has its float, cycle, station, time and position, "
                + "so it makes a profile by itself");
        }

        foreach (var group in groups.Where(group => !group.Draft.IsSeries))
        {
            if (PressureLegs.Of(group.Draft.Pres) is [_, var second, ..])
            {
                warnings.Add($"{levels.Locate(group.Rows[second.First])}: pressure starts again within one profile; "
                    + "if these are two, name what parts them with --column profile=HEADING");
                return;
            }
        }
    }
}
