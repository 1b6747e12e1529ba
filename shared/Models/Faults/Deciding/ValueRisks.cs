using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>The least probabilities with which a value gets flag 3 and flag 4, or infinity.</summary>
internal readonly record struct FlagCuts(float Three, float Four);

/// <summary>The probability that each value of a profile is faulty, and the flags that follow from it.</summary>
internal sealed class ValueRisks
{
    // Where no value passes a threshold by itself, those near the worst bear the profile's verdict.
    private const float NearWorst = 0.8f;

    private readonly ParameterRisks _pres;
    private readonly ParameterRisks _temp;
    private readonly ParameterRisks _psal;

    public ValueRisks(WaterColumn column, IEnumerable<PossibleFault> faults)
    {
        _pres = new ParameterRisks(column.Profile.Pres);
        _temp = new ParameterRisks(column.Profile.Temp);
        _psal = new ParameterRisks(column.Profile.Psal);
        foreach (var fault in faults)
        {
            var probability = (float)fault.Probability;
            var tempShare = (float)fault.TempShare;
            for (var index = fault.First; index <= fault.Last; index++)
            {
                var level = column.Levels[index];
                _psal.Raise(level, probability, fault.MayBeCorrected);
                _temp.Raise(level, probability * tempShare, fault.MayBeCorrected);
                if (fault.SpoilsPres)
                {
                    _pres.Raise(level, probability, fault.MayBeCorrected);
                }
            }
        }
    }

    /// <param name="verdict">Of the model, without the tests.</param>
    public FlagCuts Cuts(Verdict verdict, Thresholds thresholds) => new(
        Three: verdict == Verdict.Good ? float.PositiveInfinity : Cut(thresholds.Suspect),
        Four: verdict == Verdict.Bad ? Cut(thresholds.Bad) : float.PositiveInfinity);

    /// <param name="binding">The flags that the tests set whatever the model finds.</param>
    /// <param name="testProbability">The least probability of a fault for a value with such a flag.</param>
    public LevelDecisions Decide(FlagCuts cuts, LevelFlags? binding, Func<Flag, double> testProbability)
    {
        var (three, four) = cuts;
        var flags = new LevelFlags(_pres.Flags(three, four), _temp.Flags(three, four), _psal.Flags(three, four));
        if (binding is not null)
        {
            _pres.Bind(flags.Pres, binding.Pres, testProbability);
            _temp.Bind(flags.Temp, binding.Temp, testProbability);
            _psal.Bind(flags.Psal, binding.Psal, testProbability);
        }

        return new LevelDecisions(flags, _temp.Scores(), _psal.Scores());
    }

    private float Cut(double scoreThreshold)
    {
        var passing = (float)(1 - scoreThreshold);
        var worst = Math.Max(_pres.Worst, Math.Max(_temp.Worst, _psal.Worst));
        return worst >= passing ? passing : NearWorst * worst;
    }

    /// <summary>One parameter, in the profile's order of levels.</summary>
    private sealed class ParameterRisks(float[] values)
    {
        private readonly float[] _faulty = new float[values.Length];
        private readonly float[] _beyondCorrection = new float[values.Length];

        public float Worst { get; private set; }

        public void Raise(int level, float probability, bool mayBeCorrected)
        {
            if (float.IsNaN(values[level]))
            {
                return;
            }

            Worst = float.MaxNative(Worst, probability);
            _faulty[level] = float.MaxNative(_faulty[level], probability);
            if (!mayBeCorrected)
            {
                _beyondCorrection[level] = float.MaxNative(_beyondCorrection[level], probability);
            }
        }

        public Flag[] Flags(float three, float four)
        {
            var flags = new Flag[values.Length];
            for (var level = 0; level < flags.Length; level++)
            {
                if (float.IsNaN(values[level]))
                {
                    flags[level] = Flag.Missing;
                }
                else if (_beyondCorrection[level] >= four)
                {
                    flags[level] = Flag.Bad;
                }
                else
                {
                    flags[level] = _faulty[level] >= three ? Flag.ProbablyBad : Flag.Good;
                }
            }

            return flags;
        }

        public void Bind(Flag[] flags, Flag[] binding, Func<Flag, double> testProbability)
        {
            for (var level = 0; level < flags.Length; level++)
            {
                if (binding[level].IsDoubt())
                {
                    flags[level] = binding[level] > flags[level] ? binding[level] : flags[level];
                    _faulty[level] = Math.Max(_faulty[level], (float)testProbability(binding[level]));
                }
            }
        }

        public float[] Scores()
        {
            var scores = new float[values.Length];
            for (var level = 0; level < scores.Length; level++)
            {
                scores[level] = float.IsNaN(values[level]) ? float.NaN : 1 - _faulty[level];
            }

            return scores;
        }
    }
}
