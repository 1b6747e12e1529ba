using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;

namespace ArgoQc.RealTime;

/// <summary>
/// The temperatures of rows that hold no measurement, such as rows of zeros. No test of the manual fails them alone: their salinity is
/// impossible, and their temperature is possible but nothing like that of the rows beside them.
/// </summary>
internal static class GarbledRows
{
    // In °C beyond the rows on either side, which real water does not reach within a few levels.
    private const float LeastJump = 5;

    // Through a longer run of dead salinities, true temperatures go far from those at its ends.
    private const int LongestRun = 4;

    /// <summary>Levels are in the profile's order. Null if there is no such row.</summary>
    public static Failure? Find(Profile profile)
    {
        var column = new WaterColumn(profile);
        var isImpossible = Array.ConvertAll(column.Psal, psal => Sensor.Psal.Range.Excludes(psal));
        List<int> garbled = [];
        for (var first = Array.IndexOf(isImpossible, true); first >= 0;)
        {
            var next = Array.IndexOf(isImpossible, false, first);
            var end = next < 0 ? column.Count : next;
            var above = first > 0 ? column.Temp[first - 1] : float.NaN;
            var below = next < 0 ? float.NaN : column.Temp[next];
            var isShort = end - first <= LongestRun;
            bool IsGarbled(int level) => IsZero(column, level) || (isShort && IsOutside(column.Temp[level], above, below));
            garbled.AddRange(Enumerable.Range(first, end - first).Where(IsGarbled));
            first = next < 0 ? -1 : Array.IndexOf(isImpossible, true, next);
        }

        if (garbled is not [var example, ..])
        {
            return null;
        }

        var temp = Sensor.Temp.Format(column.Temp[example]);
        var explanation = $"a row with temperature {temp} and an impossible salinity holds no measurement";
        return new Failure(Quantity.Temp, Flag.Bad, explanation, garbled.ConvertAll(level => column.Levels[level]));
    }

    private static bool IsZero(WaterColumn column, int level) => column.Temp[level] == 0 && column.Psal[level] == 0;

    private static bool IsOutside(float temp, float above, float below) =>
        temp < float.MinNumber(above, below) - LeastJump || temp > float.MaxNumber(above, below) + LeastJump;
}
