using ArgoQc.Argo.Profiles;

namespace ArgoQc.Argo.Decisions;

/// <summary>The flags of a review in the making. It starts from the review that holds, or else from the model's flags.</summary>
public sealed class ReviewDraft
{
    private readonly DecidedProfile _decided;

    public ReviewDraft(DecidedProfile decided, ReviewerFlags? standing)
    {
        var profile = decided.Report.Profile;
        _decided = decided;
        Flags = (standing?.Levels ?? decided.Flags()).AsReviewed(profile);
        var chosen = standing?.Chosen ?? LevelFlags.Blank(profile.Levels);
        Chosen = LevelFlags.From(parameter => [.. chosen.Of(parameter)]);
        Position = standing?.Position;
        Time = standing?.Time;
    }

    public LevelFlags Flags { get; }

    /// <summary>Those that were set outright, and blanks elsewhere.</summary>
    public LevelFlags Chosen { get; }

    /// <summary>Null leaves the model's flag. The same holds for the date's.</summary>
    public Flag? Position { get; set; }

    public Flag? Time { get; set; }

    public Verdict Verdict => Flags.ToVerdict(Position ?? _decided.Decision.PositionFlag, Time ?? _decided.Decision.TimeFlag);

    /// <summary>A missing value keeps its flag 9.</summary>
    public void Set(Parameter parameter, Range levels, Flag flag)
    {
        var flags = Flags.Of(parameter).AsSpan(levels);
        var chosen = Chosen.Of(parameter).AsSpan(levels);
        for (var level = 0; level < flags.Length; level++)
        {
            if (flags[level] != Flag.Missing)
            {
                flags[level] = flag;
                chosen[level] = flag;
            }
        }
    }

    /// <summary>Flags a sensor's values. Doubting the sensor with flag 3 leaves a flag 4 on a few of them, such as a spike's.</summary>
    public void SetAll(Parameter parameter, Flag flag)
    {
        static IEnumerable<int> FewRejected(Flag[] flags) =>
            2 * flags.Count(one => one == Flag.Bad) < flags.Count(one => one != Flag.Missing)
                ? Enumerable.Range(0, flags.Length).Where(level => flags[level] == Flag.Bad)
                : [];

        int[] kept = [.. FewRejected(Flags.Of(parameter)), .. FewRejected(_decided.Report.Flags?.Of(parameter) ?? [])];
        var cleared = Array.ConvertAll(Chosen.Of(parameter), chosen => chosen is not (Flag.Blank or Flag.Bad));
        Set(parameter, .., flag);
        foreach (var level in kept.Where(level => flag == Flag.ProbablyBad && !cleared[level]))
        {
            Set(parameter, level..(level + 1), Flag.Bad);
        }
    }

    /// <summary>The levels that are flagged already carry the verdict; if there are none, every temperature and salinity does.</summary>
    public void Decide(Verdict verdict)
    {
        if (verdict == Verdict.Good)
        {
            Clear();
            return;
        }

        var wanted = verdict == Verdict.Bad ? Flag.Bad : Flag.ProbablyBad;
        if (Flags.ToVerdict() == Verdict.Good)
        {
            // Not outright: doubting a whole profile must not lower a file's flag 4 on a spike.
            foreach (var parameter in (Parameter[])[Parameter.Temp, Parameter.Psal])
            {
                Set(parameter, .., wanted);
                Array.Fill(Chosen.Of(parameter), Flag.Blank);
            }
        }
        else if (Flags.ToVerdict() != verdict)
        {
            SetWhereDoubted(Flags, wanted);
        }
    }

    private static bool IsDoubt(Flag? flag) => flag is Flag.ProbablyBad or Flag.Bad;

    /// <summary>Takes back every doubt: the model's, an earlier reviewer's and the file's own.</summary>
    private void Clear()
    {
        SetWhereDoubted(Flags, Flag.Good);
        if (_decided.Report.Flags is { } own)
        {
            SetWhereDoubted(own, Flag.Good);
        }

        if (IsDoubt(Position ?? _decided.Decision.PositionFlag))
        {
            Position = Flag.Good;
        }

        if (IsDoubt(Time ?? _decided.Decision.TimeFlag))
        {
            Time = Flag.Good;
        }
    }

    private void SetWhereDoubted(LevelFlags doubts, Flag flag)
    {
        foreach (var parameter in Enum.GetValues<Parameter>())
        {
            for (var level = 0; level < Flags.Pres.Length; level++)
            {
                if (IsDoubt(doubts.Of(parameter)[level]))
                {
                    Set(parameter, level..(level + 1), flag);
                }
            }
        }
    }
}
