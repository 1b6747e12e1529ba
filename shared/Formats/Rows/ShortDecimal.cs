namespace ArgoQc.Formats.Rows;

/// <summary>Writes a number as <see cref="float.ToString()"/> does, but faster if it has few decimals, as measurements have.</summary>
internal static class ShortDecimal
{
    // Smaller numbers get an exponent.
    private const float Least = 0.001f;

    // Below these, single precision tells apart all numbers of five decimals, and of two.
    private const float MostWithFiveDecimals = 64;
    private const float MostWithTwoDecimals = 32768;

    /// <returns>The bytes written: none for a missing value, and at most 16.</returns>
    public static int Write(float value, Span<byte> destination)
    {
        if (!float.IsFinite(value))
        {
            return 0;
        }

        var size = Math.Abs(value);
        var scale = size < MostWithFiveDecimals ? 100_000 : 100;
        var scaled = Math.Round((double)size * scale);
        if (size is < Least or >= MostWithTwoDecimals || (float)(scaled / scale) != size)
        {
            value.TryFormat(destination, out var length);
            return length;
        }

        var (whole, fraction) = Math.DivRem((int)scaled, scale);
        var end = 0;
        if (value < 0)
        {
            destination[end++] = (byte)'-';
        }

        whole.TryFormat(destination[end..], out var digits);
        end += digits;
        if (fraction > 0)
        {
            destination[end++] = (byte)'.';
        }

        while (fraction > 0)
        {
            (var digit, fraction) = Math.DivRem(fraction * 10, scale);
            destination[end++] = (byte)('0' + digit);
        }

        return end;
    }
}
