using ArgoQc.Argo.Seawater;

namespace ArgoQc.Models.Labelling;

/// <summary>The two kinds of level that some centres reject though their values look like their neighbours'.</summary>
public static class Conventions
{
    public static bool Fits(WaterColumn column, int index) => IsOrdinaryDeepest(column, index) || EndsContinuousSampling(column, index);

    private static bool IsOrdinaryDeepest(WaterColumn column, int index) =>
        index > 0
        && index == column.Count - 1
        && column.Pres[index] - column.Pres[index - 1] < 200
        && Math.Abs(column.Temp[index] - column.Temp[index - 1]) < 0.5
        && Math.Abs(column.Psal[index] - column.Psal[index - 1]) < 0.01;

    private static bool EndsContinuousSampling(WaterColumn column, int index)
    {
        if (index == 0 || index == column.Count - 1)
        {
            return false;
        }

        var above = column.Pres[index] - column.Pres[index - 1];
        var below = column.Pres[index + 1] - column.Pres[index];
        return below > 3 * above
            && below < 500
            && LiesBetweenNeighbours(column.Temp, index, slack: 0.005f)
            && LiesBetweenNeighbours(column.Psal, index, slack: 0.003f);
    }

    private static bool LiesBetweenNeighbours(float[] values, int index, float slack) =>
        values[index] >= Math.Min(values[index - 1], values[index + 1]) - slack
        && values[index] <= Math.Max(values[index - 1], values[index + 1]) + slack;
}
