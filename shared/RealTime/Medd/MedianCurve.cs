namespace ArgoQc.RealTime.Medd;

/// <summary>MEDD's sliding median of one parameter. Only smooth levels enter it: those whose gradient is gentle.</summary>
internal sealed class MedianCurve
{
    // A step smaller than both of these has no gradient.
    private const float NegligibleChange = 0.01f;
    private const float NegligibleDbar = 5;

    // From here down a value is measured against the last level above.
    private const float AbyssDbar = 1950;

    private readonly float[] _pres;
    private readonly float[] _values;
    private readonly MeddLimits _limits;
    private readonly float[] _gradients;
    private readonly bool[] _isSmooth;
    private readonly float[] _smoothPres;
    private readonly int _smoothCount;
    private readonly SortedWindow _window;

    // The smooth levels within reach of the current one.
    private int _first;
    private int _end;

    /// <param name="pres">Rising, with three levels or more.</param>
    public MedianCurve(float[] pres, float[] values, MeddLimits limits)
    {
        _pres = pres;
        _values = values;
        _limits = limits;
        _gradients = Gradients(pres, values);
        _isSmooth = new bool[pres.Length];
        var smoothPres = new float[pres.Length];
        var smoothValues = new float[pres.Length];
        for (var level = 0; level < pres.Length; level++)
        {
            _isSmooth[level] = IsSmooth(level);
            if (_isSmooth[level])
            {
                smoothPres[_smoothCount] = pres[level];
                smoothValues[_smoothCount] = values[level];
                _smoothCount++;
            }
        }

        _smoothPres = smoothPres;
        _window = new SortedWindow(smoothValues);
    }

    /// <summary>A value for each level. One that is not smooth takes that of the smooth level above, or else of the first.</summary>
    public float[] Compute()
    {
        var curve = new float[_pres.Length];
        var anchor = Array.FindLastIndex(_pres, pres => pres < AbyssDbar);
        var anchorMedian = float.NaN;
        var smoothAbove = 0;
        for (var level = 0; level < curve.Length; level++)
        {
            if (level == anchor)
            {
                anchorMedian = Median(level, smoothAbove, Window(level, smoothAbove));
            }

            if (!_isSmooth[level])
            {
                curve[level] = level > 0 ? curve[level - 1] : _values[0];
                continue;
            }

            if (level > anchor)
            {
                curve[level] = anchor >= 0 && IsSteepFrom(anchor, level) ? anchorMedian : _values[level];
            }
            else
            {
                var window = Window(level, smoothAbove);
                curve[level] = IsTrusted(level, window) ? _values[level] : Median(level, smoothAbove, window);
            }

            smoothAbove++;
        }

        if (_isSmooth.AsSpan().IndexOf(true) is > 0 and var top)
        {
            curve.AsSpan(0, top).Fill(curve[top]);
        }

        return curve;
    }

    /// <summary>Of the step down to each level. The first level takes the second's.</summary>
    private static float[] Gradients(float[] pres, float[] values)
    {
        var gradients = new float[pres.Length];
        for (var level = 1; level < pres.Length; level++)
        {
            var change = values[level] - values[level - 1];
            var dbar = pres[level] - pres[level - 1];
            gradients[level] = Math.Abs(change) < NegligibleChange && dbar < NegligibleDbar ? 0 : change / dbar;
        }

        gradients[0] = gradients[1];
        return gradients;
    }

    /// <summary>In dbar. It grows in straight lines between four pressures.</summary>
    private static float WindowWidth(float pres) => pres switch
    {
        < 150 => 110,
        < 500 => float.Lerp(110, 180, (pres - 150) / 350),
        < 1000 => float.Lerp(180, 400, (pres - 500) / 500),
        < 1500 => float.Lerp(400, 500, (pres - 1000) / 500),
        _ => 500,
    };

    private bool IsSmooth(int level) =>
        Math.Abs(_gradients[level]) <= _limits.Gradient(_pres[level])
        && _limits.SignedGradient.Contains(_gradients[level])
        && !TurnsSharply(Math.Max(level, 1));

    private bool TurnsSharply(int level) =>
        level + 1 < _pres.Length
        && _gradients[level] * _gradients[level + 1] < 0
        && Math.Abs(_gradients[level]) > _limits.TurningGradient(_pres[level])
        && Math.Abs(_gradients[level + 1]) > _limits.TurningGradient(_pres[level + 1]);

    private bool IsSteepFrom(int anchor, int level) =>
        Math.Abs(_values[level] - _values[anchor]) > _limits.Gradient(_pres[level]) * (_pres[level] - _pres[anchor]);

    /// <summary>How many smooth levels the median takes on each side: as many above as below, unless one side has none.</summary>
    private (int Above, int Below) Window(int level, int smoothAbove)
    {
        var centre = _pres[level];
        var reach = MathF.Ceiling(WindowWidth(centre) / 2) + 1;

        // The reach grows in whole steps, so the top of the window can also move up.
        while (_first > 0 && centre - _smoothPres[_first - 1] < reach)
        {
            _first--;
        }

        while (_first < smoothAbove && centre - _smoothPres[_first] >= reach)
        {
            _first++;
        }

        while (_end < _smoothCount && _smoothPres[_end] - centre < reach)
        {
            _end++;
        }

        var above = smoothAbove - _first;
        var below = _end - smoothAbove - (_isSmooth[level] ? 1 : 0);
        var each = Math.Min(above, below);
        return each > 0 ? (each, each) : (above, below);
    }

    /// <summary>At the edge of its window the median lags behind any slope, so a level next to a smooth one stands for itself.</summary>
    private bool IsTrusted(int level, (int Above, int Below) window)
    {
        if (window.Below <= 1 && level > 0 && _isSmooth[level - 1])
        {
            return true;
        }

        var isAtTop = window is (0, _) or (1, 1);
        return isAtTop && level + 1 < _pres.Length && _isSmooth[level + 1] && _gradients[level] <= _limits.SteepestRiseAtTop;
    }

    private float Median(int level, int smoothAbove, (int Above, int Below) window)
    {
        var first = smoothAbove - window.Above;
        var end = smoothAbove + (_isSmooth[level] ? 1 : 0) + window.Below;
        return first == end ? _values[level] : _window.Median(first, end);
    }
}
