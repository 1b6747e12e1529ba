using ArgoQc.Argo.Profiles;
using ArgoQc.RealTime;
using ArgoQc.Signatures;

namespace ArgoQc.Ocean;

/// <summary>
/// The geostrophic mass transport between two casts, from the surface to a level of no motion, as a linear function of their
/// signatures: Q = -(D(B) - D(A)) / (g f), where D = ∫∫ (1/ρ) dP' dP'', both from that level.
/// </summary>
public sealed class ThermalWind
{
    /// <summary>In degrees. Nearer the equator f is too small for geostrophy.</summary>
    public const double LeastLatitude = 5;

    private const double EarthRotation = 7.292115e-5;
    private const int Order = VolumePolynomial.Degree + 2;
    private const int Pressure = 0;

    private readonly Level _origin;

    /// <param name="referencePressure">The level of no motion, in dbar.</param>
    public ThermalWind(double referencePressure)
    {
        _origin = new Level(referencePressure, Psal: 35, Temp: 10);
        const double Pascals = PathScales.Pres * CompleteLevels.PascalsPerDbar;
        Weights = (
            from monomial in VolumePolynomial.About(_origin)
            from word in AsWords(monomial.Powers)
            select (word.Key.Append(Pressure).Append(Pressure), monomial.Coefficient * word.Value * Pascals * Pascals)).ToDictionary();
    }

    /// <summary>D as weights on words, the same for every cast. Each integral over pressure appends the letter P.</summary>
    public IReadOnlyDictionary<Word, double> Weights { get; }

    /// <summary>In kg/s, positive to the right as one looks from the first cast to the second.</summary>
    /// <exception cref="DiagnosisException">Geostrophy does not hold there, or a cast lacks the water above the level.</exception>
    public double Transport(CompleteLevels from, CompleteLevels to)
    {
        var first = Latitude(from);
        var second = Latitude(to);
        if (first * second < 0)
        {
            throw new DiagnosisException("the profiles lie on either side of the equator, where geostrophy does not hold");
        }

        var coriolis = 2 * EarthRotation * Math.Sin(double.DegreesToRadians((first + second) / 2));
        var a = CompleteLevels.SignatureOf(Ascent(from), Order);
        var b = CompleteLevels.SignatureOf(Ascent(to), Order);
        return Weights.Sum(word => word.Value * (a[word.Key] - b[word.Key])) / (CompleteLevels.Gravity * coriolis);
    }

    /// <summary>A letter's term is the change along it, and a product of terms is the sum over the shuffles of their words.</summary>
    private static Dictionary<Word, long> AsWords(int[] powers)
    {
        Dictionary<Word, long> product = new() { [default] = 1 };
        foreach (var letter in powers.SelectMany((power, letter) => Enumerable.Repeat(new Word(letter), power)))
        {
            product = product
                .SelectMany(word => Word.Shuffle(word.Key, letter), (word, longer) => (longer.Key, Count: word.Value * longer.Value))
                .AggregateBy(word => word.Key, 0L, (sum, word) => sum + word.Count).ToDictionary();
        }

        return product;
    }

    private static double Latitude(CompleteLevels cast)
    {
        var key = cast.Profile.Key;
        var (latitude, _) = StationTests.Position(cast.Profile) ?? throw new DiagnosisException($"{key} has no position");
        if (Math.Abs(latitude) < LeastLatitude)
        {
            throw new DiagnosisException(
                $"{key} lies at latitude {latitude:0.##}°, and geostrophy does not hold within {LeastLatitude}° of the equator");
        }

        return latitude;
    }

    /// <summary>
    /// The path from the level of no motion to the surface. It sets out from the polynomial's origin, since a signature knows only
    /// changes; that first step keeps its pressure, and so adds nothing to D. The shallowest level stands for the water above it.
    /// </summary>
    private List<Level> Ascent(CompleteLevels cast)
    {
        var levels = cast.Levels;
        var key = cast.Profile.Key;
        var reference = _origin.Pres;
        var below = Array.FindIndex(levels, level => level.Pres >= reference);
        if (below <= 0)
        {
            throw new DiagnosisException(below < 0
                ? $"{key} ends at {levels.Max(level => level.Pres):0.#} dbar, and does not reach the reference pressure of {reference} dbar"
                : $"{key} starts at {levels[0].Pres:0.#} dbar, and has no level above the reference pressure of {reference} dbar");
        }

        var wild = Array.FindIndex(levels, 0, below + 1, level => !VolumePolynomial.Covers(level));
        if (wild >= 0)
        {
            var (pres, psal, temp) = levels[wild];
            throw new DiagnosisException($"{key} has {temp:G5} °C and salinity {psal:G5} at {pres:G5} dbar, outside the range of seawater");
        }

        var upper = levels[below - 1];
        var lower = levels[below];
        var share = (reference - upper.Pres) / (lower.Pres - upper.Pres);
        var start = new Level(reference, double.Lerp(upper.Psal, lower.Psal, share), double.Lerp(upper.Temp, lower.Temp, share));
        return [_origin, start, .. levels.Take(below).Reverse(), levels[0] with { Pres = 0 }];
    }
}
