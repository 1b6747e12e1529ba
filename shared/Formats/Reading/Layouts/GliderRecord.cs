using ArgoQc.Formats.Reading.Grouping;

namespace ArgoQc.Formats.Reading.Layouts;

/// <summary>The part of a glider's record that a sample lies in.</summary>
/// <param name="Number">The profile's number, if the file gives them.</param>
/// <param name="Phase">Otherwise, a count of the descents and ascents so far.</param>
internal readonly record struct GliderStretch(int? Number, int Phase);

/// <summary>Parts a glider's samples by their profile number, or else by their phase. With neither, the pressures must do it.</summary>
internal sealed class GliderRecord
{
    private readonly double[]? _numbers;
    private readonly RowValues? _phases;
    private readonly HashSet<double> _moving = [];
    private readonly bool _isZeroBetween;
    private double _latestPhase = double.NaN;
    private int _phaseCount;

    public GliderRecord(RowValues? numbers, RowValues? phases, int rows)
    {
        var all = Enumerable.Range(0, rows);
        if (numbers is not null && all.Any(row => numbers.Number(row) > 0))
        {
            _numbers = WithoutFills([.. all.Select(numbers.Number)]);

            // Some programs count from 0, and others give 0 to all that lies between profiles.
            _isZeroBetween = _numbers.SkipWhile(number => !(number > 0)).Contains(0);
        }
        else if (phases is not null)
        {
            _moving = MovingPhases(phases);
            _phases = all.Any(row => _moving.Contains(phases.Number(row))) ? phases : null;
        }
    }

    /// <summary>Takes the rows in order. Null for one that belongs to no profile.</summary>
    public GliderStretch? Next(int row)
    {
        if (_numbers is not null)
        {
            var number = _numbers[row];
            var isProfile = double.IsInteger(number) && number is >= 0 and <= int.MaxValue && !(number == 0 && _isZeroBetween);
            return isProfile ? new GliderStretch((int)number, Phase: 0) : null;
        }

        if (_phases is null)
        {
            return new GliderStretch(Number: null, Phase: 0);
        }

        var phase = _phases.Number(row);
        if (!_moving.Contains(phase))
        {
            return null;
        }

        if (phase != _latestPhase)
        {
            _latestPhase = phase;
            _phaseCount++;
        }

        return new GliderStretch(Number: null, _phaseCount);
    }

    /// <summary>A gap within a profile gets its number. Any other fill becomes NaN.</summary>
    private static double[] WithoutFills(double[] numbers)
    {
        var isFill = GliderFills.Among(numbers.Where(number => number != 0));
        var latest = 0;
        for (var row = 0; row < numbers.Length; row++)
        {
            if (double.IsNaN(numbers[row]) || isFill(numbers[row]))
            {
                numbers[row] = double.NaN;
                continue;
            }

            if (numbers[row] == numbers[latest])
            {
                numbers.AsSpan(latest..row).Fill(numbers[row]);
            }

            latest = row;
        }

        return numbers;
    }

    /// <summary>The codes of descent and ascent: 2 and 1 in OG1, but 1 and 4 in EGO.</summary>
    private static HashSet<double> MovingPhases(RowValues phases)
    {
        var variable = phases.Variable;
        var meanings = variable.Attribute("flag_meanings")?.Text?.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries) ?? [];
        var first = variable.Attribute("flag_values")?.Number ?? 0;
        HashSet<double> stated = [.. meanings.Index().Where(code => code.Item is "descent" or "ascent").Select(code => first + code.Index)];
        if (stated.Count > 0)
        {
            return stated;
        }

        return variable.Attribute("conventions")?.Text?.Contains("EGO", StringComparison.Ordinal) == true ? [1, 4] : [1, 2];
    }
}
