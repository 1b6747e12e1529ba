using System.Numerics.Tensors;
using ArgoQc.Learning.Algebra;

namespace ArgoQc.Models.Faults.Water;

/// <summary>A profile to compare with, and how much it counts; one at the same time and place counts 1.</summary>
public readonly record struct Reference(StandardLevels Water, float Weight);

/// <summary>The errors that references have beyond their own scatter.</summary>
/// <param name="Shared">Of their mean, at all depths alike.</param>
/// <param name="Spreads">Added to the usual spread at each standard pressure; null for none.</param>
public readonly record struct ReferenceError(float Shared, float[]? Spreads = null)
{
    /// <summary>The usual spread at each standard pressure, where it is known for the place. Elsewhere the constants give it.</summary>
    public float[]? Usual { get; init; }
}

/// <summary>
/// Compares a profile with references. Their scatter shows how the water there varies, and at which depths together, so a generalised
/// least-squares fit can tell an offset at all depths from an eddy or other water.
/// </summary>
public sealed class AnomalyFit
{
    // Above this the seasons decide, unless the profile has little else.
    private static readonly int BelowSeasons = StandardLevels.IndexOf(200);
    private const int LeastLevels = 5;

    // With no support at all, the prior's variance is so many times larger.
    private const float MostInflation = 4;

    // In spreads.
    private const float UsualMisfit = 1;

    // Salinity is compared at equal temperature, which undoes most of a lift. So heave counts so many times less than for temperature.
    private const float HeaveReductionOnIsotherms = 3;

    private const int StackLimit = 1024;

    private readonly Constants _constants;
    private readonly IsothermSearch _isotherms;
    private readonly float[] _decay = new float[StandardLevels.Count];
    private readonly float[,] _correlations = new float[StandardLevels.Count, StandardLevels.Count];

    public AnomalyFit(Constants constants)
    {
        _constants = constants;
        _isotherms = new IsothermSearch(constants.DbarPerDegree);
        var pres = StandardLevels.Pres;
        for (var k = 0; k < pres.Length; k++)
        {
            _decay[k] = MathF.Exp(-pres[k] / constants.SpreadDecay);
            for (var other = 0; other < pres.Length; other++)
            {
                var apart = Math.Abs(MathF.Log(pres[k] / pres[other]));
                _correlations[k, other] = MathF.Exp(-apart / constants.CorrelationScale);
            }
        }
    }

    /// <summary>At equal pressures.</summary>
    public Anomaly OfTemp(StandardLevels water, ReadOnlySpan<Reference> references, ReferenceError error)
    {
        var temps = water.Temp.AsSpan(0, water.Deepest + 1);
        var count = temps.Length * references.Length;
        var differences = count <= StackLimit ? stackalloc float[count] : new float[count];
        for (var i = 0; i < references.Length; i++)
        {
            var others = references[i].Water.Temp;
            for (var k = 0; k < temps.Length; k++)
            {
                differences[(k * references.Length) + i] = temps[k] - others[k];
            }
        }

        var scatter = new Scatter(references, differences);
        var slopes = ExpectedSlopes(water.Temp, scatter.Means);
        var usual = UsualSpreads(slopes, _constants.DeepTempSpread, _constants.SurfaceTempSpread, _constants.Heave);
        return Fit(scatter, usual, error, slopes);
    }

    /// <summary>On isotherms, where heave has little effect.</summary>
    public Anomaly OfPsal(StandardLevels water, ReadOnlySpan<Reference> references, ReferenceError error)
    {
        var temps = water.Temp.AsSpan(0, water.Deepest + 1);
        var count = temps.Length * references.Length;
        var differences = count <= StackLimit ? stackalloc float[count] : new float[count];
        Span<float> expected = stackalloc float[StandardLevels.Count];
        for (var i = 0; i < references.Length; i++)
        {
            _isotherms.PsalOnIsotherms(references[i].Water, water, expected);
            for (var k = 0; k < temps.Length; k++)
            {
                differences[(k * references.Length) + i] = water.Psal[k] - expected[k];
            }
        }

        var scatter = new Scatter(references, differences);
        var slopes = ExpectedSlopes(water.Psal, scatter.Means);
        var heave = _constants.Heave / HeaveReductionOnIsotherms;
        var usual = UsualSpreads(slopes, _constants.DeepPsalSpread, _constants.SurfacePsalSpread, heave);
        return Fit(scatter, usual, error, slopes: null);
    }

    /// <summary>For each dbar. Where a neighbouring level is missing, the slope above stands in.</summary>
    private static float[] ExpectedSlopes(float[] values, float[] anomalies)
    {
        var pres = StandardLevels.Pres;
        var slopes = new float[pres.Length];
        for (var k = 0; k < pres.Length; k++)
        {
            var above = Math.Max(0, k - 1);
            var below = Math.Min(pres.Length - 1, k + 1);
            var change = values[below] - anomalies[below] - (values[above] - anomalies[above]);
            slopes[k] = float.IsNaN(change) ? slopes[above] : change / (pres[below] - pres[above]);
        }

        return slopes;
    }

    /// <summary>They shrink with depth, and grow with the slope of the expected profile.</summary>
    private float[] UsualSpreads(float[] slopes, float deep, float surface, float heave)
    {
        var spreads = new float[slopes.Length];
        for (var k = 0; k < spreads.Length; k++)
        {
            spreads[k] = Hypot(deep + (surface * _decay[k]), heave * slopes[k]);
        }

        return spreads;
    }

    private static float Hypot(float a, float b) => MathF.Sqrt((a * a) + (b * b));

    /// <param name="slopes">Null if the anomaly cannot show a wrong pressure.</param>
    private Anomaly Fit(Scatter scatter, float[] priors, ReferenceError error, float[]? slopes)
    {
        Span<int> levels = stackalloc int[priors.Length];
        var count = 0;
        Span<float> shrinks = stackalloc float[priors.Length];
        Span<float> squares = stackalloc float[priors.Length];
        var spreads = new float[priors.Length];
        for (var k = 0; k < priors.Length; k++)
        {
            if (!float.IsFinite(scatter.Means[k]))
            {
                spreads[k] = float.NaN;
                continue;
            }

            if (error.Usual is { } usual && usual[k] > 0)
            {
                priors[k] = usual[k];
            }

            var total = scatter.Freedom[k] + _constants.PriorWeight;
            var thinness = 1 / (scatter.Support[k] + (1 / MostInflation));
            var added = float.MaxNumber(0, error.Spreads?[k] ?? 0);
            shrinks[k] = MathF.Sqrt((1 + (thinness / MostInflation)) / total);
            priors[k] = Hypot(priors[k] * MathF.Sqrt((_constants.PriorWeight / total) + (thinness / 2)), added);
            squares[k] = scatter.Product(k, k);
            var variance = (squares[k] * shrinks[k] * shrinks[k]) + (priors[k] * priors[k] * _correlations[k, k]);
            spreads[k] = MathF.Sqrt(variance + (error.Shared * error.Shared));
            levels[count] = k;
            count++;
        }

        levels = levels[..count];
        while (levels.Length > LeastLevels && levels[0] < BelowSeasons)
        {
            levels = levels[1..];
        }

        if (levels.IsEmpty)
        {
            return Anomaly.Unknown;
        }

        var covariance = new SmallCholesky(stackalloc double[SmallCholesky.Length(levels.Length)], levels.Length);
        for (var j = 0; j < levels.Length; j++)
        {
            var other = levels[j];
            var row = covariance.Row(j);
            for (var i = j; i < levels.Length; i++)
            {
                // A few references show their correlations only roughly.
                var k = levels[i];
                var product = i == j ? squares[k] : scatter.Product(k, other);
                var measured = product * shrinks[k] * shrinks[other] * (i == j ? 1 : _constants.CorrelationTrust);
                row[i] = measured + (priors[k] * priors[other] * _correlations[k, other]);
            }
        }

        covariance.Factor(floor: 1e-9);
        var anomaly = new Anomaly(scatter.Means, spreads);
        anomaly = WithOffset(anomaly, levels, covariance, error.Shared);
        return slopes is null ? anomaly : WithStretch(anomaly, levels, covariance, slopes);
    }

    /// <summary>Pressures that are too large by a share move each value down by that share of its pressure.</summary>
    private static Anomaly WithStretch(Anomaly anomaly, ReadOnlySpan<int> levels, SmallCholesky covariance, float[] slopes)
    {
        Span<double> pattern = stackalloc double[levels.Length];
        Span<double> values = stackalloc double[levels.Length];
        for (var i = 0; i < pattern.Length; i++)
        {
            pattern[i] = -slopes[levels[i]] * StandardLevels.Pres[levels[i]];
            values[i] = anomaly.Values[levels[i]];
        }

        Span<double> weights = stackalloc double[levels.Length];
        pattern.CopyTo(weights);
        covariance.Solve(weights);
        var precision = TensorPrimitives.Dot<double>(weights, pattern);
        var stretch = TensorPrimitives.Dot<double>(weights, values) / precision;
        return anomaly with { Stretch = (float)stretch, StretchInErrors = (float)(stretch * Math.Sqrt(precision)) };
    }

    private static Anomaly WithOffset(Anomaly anomaly, ReadOnlySpan<int> levels, SmallCholesky covariance, float sharedError)
    {
        Span<double> values = stackalloc double[levels.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = anomaly.Values[levels[i]];
        }

        Span<double> weights = stackalloc double[levels.Length];
        weights.Fill(1);
        covariance.Solve(weights);
        var precision = TensorPrimitives.Sum<double>(weights);
        var offset = TensorPrimitives.Dot<double>(weights, values) / precision;

        TensorPrimitives.Subtract(values, offset, values);
        values.CopyTo(weights);
        covariance.Solve(weights);
        var misfit = TensorPrimitives.Dot<double>(weights, values) / levels.Length;

        // Water that differs in other ways too may well differ by an offset.
        var inflation = Math.Max(1, misfit / (UsualMisfit * UsualMisfit));
        return anomaly with
        {
            Offset = (float)offset,
            OffsetError = (float)Math.Sqrt((inflation / precision) + (sharedError * sharedError)),
            Misfit = (float)Math.Sqrt(Math.Max(0, misfit)),
        };
    }
}
