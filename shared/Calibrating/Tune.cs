namespace ArgoQc.Calibrating;

public static class Tune
{
    public static readonly Dictionary<string, double> V = new()
    {
        ["Top"] = 500, ["Most"] = 10, ["Power"] = 2, ["Gls"] = 0.5, ["Own"] = 1, ["Lasting"] = 0.7, ["Km"] = 300, ["Days"] = 700, ["Bias"] = 0.004,
        ["Noise"] = 0.0015, ["PLevel"] = 9, ["PBend"] = 12, ["PJump"] = 16, ["Least"] = 0.01, ["Huber"] = 3, ["EScale"] = 1, ["EFloor"] = 0.005,
        ["ERel"] = 0.1, ["MostError"] = 0.04, ["Cycles"] = 3, ["Shrink"] = 1, ["NoiseMul"] = 1,
    };
}
