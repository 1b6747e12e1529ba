namespace ArgoQc.Models.Faults.Judging;

/// <summary>What to add to the raw salinity, with one standard deviation.</summary>
public readonly record struct Correction(double Size, double Error)
{
    // The share of a change within the error that one cycle takes.
    private const double Following = 0.4;

    /// <summary>Follows a jump of the sensor at once, and the scatter of the estimates only slowly.</summary>
    public Correction After(Correction? before)
    {
        if (Size == 0 || before is not { Size: not 0 } last || Math.Abs(Size - last.Size) > 2 * Error)
        {
            return this;
        }

        return this with { Size = double.Lerp(last.Size, Size, Following) };
    }

    /// <summary>What is left out joins the error.</summary>
    public Correction LimitedTo(double most)
    {
        var size = Math.Clamp(Size, -most, most);
        return new Correction(size, double.Hypot(Size - size, Error));
    }
}
