using ArgoQc.Argo.Profiles;

namespace ArgoQc.Models.Faults.Describing;

/// <summary>
/// One parameter's spikes, less what the other parameter explains. Real water moves both: along the T-S line where it is lifted, and
/// at equal density where it intrudes.
/// </summary>
/// <param name="psalPerDegree">The salinity that makes up for a degree in density; 0 to explain nothing.</param>
internal readonly struct LoneSpikes(Shape shape, Parameter parameter, float psalPerDegree)
{
    // A T-S line needs a change in the other parameter of this many times its resolution.
    private const float LeastChange = 10;

    private readonly Series _other = shape.Of(parameter == Parameter.Temp ? Parameter.Psal : Parameter.Temp);

    public Series Series { get; } = shape.Of(parameter);

    /// <summary>Without its sign, for a value other than the first and the last.</summary>
    public float this[int index]
    {
        get
        {
            var spike = Series.Spike(index);
            var size = Math.Abs(spike);
            var other = _other.IndexOf(Series.Levels[index]);
            if (size == 0 || psalPerDegree == 0 || other < 1 || other >= _other.Count - 1)
            {
                return size;
            }

            var otherBend = _other.Bend(other);
            var intruded = parameter == Parameter.Psal ? otherBend * psalPerDegree : otherBend / psalPerDegree;
            if (intruded * spike > 0)
            {
                size = Math.Max(0, size - Math.Abs(intruded));
            }

            var change = _other[other + 1] - _other[other - 1];
            var share = (_other[other] - _other[other - 1]) / change;
            if (Math.Abs(change) < LeastChange * _other.Resolution || share is not (>= 0 and <= 1))
            {
                return size;
            }

            var offLine = Series[index] - float.Lerp(Series[index - 1], Series[index + 1], share);
            return Math.Min(size, Math.Abs(offLine));
        }
    }
}
