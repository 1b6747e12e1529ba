namespace ArgoQc.Models.Faults.Judging;

/// <summary>How many primary profiles a float has sent in one direction, and how many of them were long.</summary>
public readonly record struct ProfileLengths(int Profiles, int Long)
{
    public const int FewLevels = 5;
    private const int LongLevels = 4 * FewLevels;

    // One long descent after the launch sets no rule for the later ones.
    private const int LeastLong = 2;

    public ProfileLengths Add(int levels) => levels == 0 ? this : new(Profiles + 1, levels >= LongLevels ? Long + 1 : Long);

    public bool AreFarLongerThan(int levels) => levels <= FewLevels && Long >= LeastLong && 2 * Long > Profiles;
}
