namespace ArgoQc.RealTime.Medd;

/// <summary>The median of a stretch of values. It keeps the stretch sorted, so that a small move costs little.</summary>
internal sealed class SortedWindow(float[] values)
{
    // The stretch lies from _low to before _high. Values mostly rise or fall with depth, so they come and go at its two ends,
    // and there is room to grow at both.
    private readonly float[] _sorted = new float[(2 * values.Length) + 2];
    private int _low = values.Length + 1;
    private int _high = values.Length + 1;
    private int _first;
    private int _end;

    /// <summary>Of an even number of values the first counts twice, so that the median is always a measured value.</summary>
    public float Median(int first, int end)
    {
        while (_end < end)
        {
            Insert(values[_end]);
            _end++;
        }

        while (_first > first)
        {
            _first--;
            Insert(values[_first]);
        }

        while (_end > end)
        {
            _end--;
            Remove(values[_end]);
        }

        while (_first < first)
        {
            Remove(values[_first]);
            _first++;
        }

        var middle = (_low + _high) / 2;
        return int.IsOddInteger(end - first) ? _sorted[middle] : Math.Clamp(values[first], _sorted[middle - 1], _sorted[middle]);
    }

    private void Insert(float value)
    {
        var place = Find(value);
        var isNearLow = place - _low < _high - place;
        if (_high == _sorted.Length || (isNearLow && _low > 0))
        {
            _sorted.AsSpan(_low..place).CopyTo(_sorted.AsSpan(_low - 1));
            _sorted[place - 1] = value;
            _low--;
        }
        else
        {
            _sorted.AsSpan(place.._high).CopyTo(_sorted.AsSpan(place + 1));
            _sorted[place] = value;
            _high++;
        }
    }

    private void Remove(float value)
    {
        var place = Find(value);
        if (place - _low < _high - place)
        {
            _sorted.AsSpan(_low..place).CopyTo(_sorted.AsSpan(_low + 1));
            _low++;
        }
        else
        {
            _sorted.AsSpan((place + 1).._high).CopyTo(_sorted.AsSpan(place));
            _high--;
        }
    }

    /// <summary>Where a value is, or belongs.</summary>
    private int Find(float value)
    {
        if (_low == _high || value > _sorted[_high - 1])
        {
            return _high;
        }

        if (value <= _sorted[_low])
        {
            return _low;
        }

        var place = _sorted.AsSpan(_low.._high).BinarySearch(value);
        return _low + (place < 0 ? ~place : place);
    }
}
