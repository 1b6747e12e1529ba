using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.RealTime;

namespace ArgoQc.FirstFormat;

/// <summary>The probability that each value of a profile is bad, in the profile's order of levels, and the flags that follow.</summary>
internal sealed class LevelProbabilities(Profile profile)
{
    private const float Likely = 0.5f;
    private const float Doubtful = 0.25f;

    // Where no value is likely bad by itself, those near the worst bear the profile's verdict.
    private const float NearWorst = 0.8f;

    private readonly float[] _pres = new float[profile.Levels];
    private readonly float[] _temp = new float[profile.Levels];
    private readonly float[] _psal = new float[profile.Levels];

    public void Fill(double tempProbability, double psalProbability)
    {
        Array.Fill(_temp, (float)tempProbability);
        Array.Fill(_psal, (float)psalProbability);
    }

    public void Set(int level, double pres, double temp, double psal)
    {
        _pres[level] = (float)pres;
        _temp[level] = (float)temp;
        _psal[level] = (float)psal;
    }

    /// <summary>Makes certain the values that got flag 4 at a level which failed one of the given tests.</summary>
    /// <returns>Whether there were any.</returns>
    public bool RejectFailures(RealTimeResult tests, long certainTests)
    {
        if ((tests.Failed & certainTests) == 0)
        {
            return false;
        }

        var any = false;
        (float[], Flag[])[] parameters = [(_pres, tests.Flags.Pres), (_temp, tests.Flags.Temp), (_psal, tests.Flags.Psal)];
        for (var level = 0; level < profile.Levels; level++)
        {
            if ((tests.FailedAt[level] & certainTests) != 0)
            {
                foreach (var (probabilities, flags) in parameters)
                {
                    if (flags[level] == Flag.Bad)
                    {
                        probabilities[level] = 1;
                        any = true;
                    }
                }
            }
        }

        return any;
    }

    /// <summary>Flags agree with the verdict: a bad profile has a 4, a suspect one has a 3 and no 4, and a good one has neither.</summary>
    public LevelDecisions Decide(Verdict verdict)
    {
        var worst = verdict == Verdict.Good
            ? 0
            : Math.Max(Worst(profile.Pres, _pres), Math.Max(Worst(profile.Temp, _temp), Worst(profile.Psal, _psal)));
        var cut = Math.Min(Likely, NearWorst * worst);
        var four = verdict == Verdict.Bad ? cut : float.PositiveInfinity;
        var three = verdict switch
        {
            Verdict.Bad => Doubtful,
            Verdict.Suspect => cut,
            _ => float.PositiveInfinity,
        };
        var flags = new LevelFlags(
            Flags(profile.Pres, _pres, three, four), Flags(profile.Temp, _temp, three, four), Flags(profile.Psal, _psal, three, four));
        return new LevelDecisions(flags, Scores(profile.Temp, _temp), Scores(profile.Psal, _psal));
    }

    private static float Worst(float[] values, float[] probabilities)
    {
        var worst = 0f;
        for (var level = 0; level < values.Length; level++)
        {
            if (probabilities[level] > worst && !float.IsNaN(values[level]))
            {
                worst = probabilities[level];
            }
        }

        return worst;
    }

    private static Flag[] Flags(float[] values, float[] probabilities, float three, float four)
    {
        var flags = new Flag[values.Length];
        for (var level = 0; level < flags.Length; level++)
        {
            if (float.IsNaN(values[level]))
            {
                flags[level] = Flag.Missing;
            }
            else if (probabilities[level] >= four)
            {
                flags[level] = Flag.Bad;
            }
            else
            {
                flags[level] = probabilities[level] >= three ? Flag.ProbablyBad : Flag.Good;
            }
        }

        return flags;
    }

    private static float[] Scores(float[] values, float[] probabilities)
    {
        var scores = new float[values.Length];
        for (var level = 0; level < scores.Length; level++)
        {
            scores[level] = float.IsNaN(values[level]) ? float.NaN : 1 - probabilities[level];
        }

        return scores;
    }
}
