using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Models;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.RealTime;

namespace ArgoQc.Cli.Commands;

/// <summary>
/// On one file, <c>check</c> spends nearly all its time loading the model and compiling code. Other cores do the model's share of
/// that while the first parses the command line and reads. A wrong guess at the model only wastes their time.
/// </summary>
internal static class CheckHeadStart
{
    private const int Levels = 12;

    public static void Begin(string[] args)
    {
        var named = args.SkipWhile(arg => arg != "--model").ElementAtOrDefault(1) ?? Methods.Default;
        if (args is not ["check", ..] || Environment.ProcessorCount == 1 || !ModelCatalog.Names.Contains(named))
        {
            return;
        }

        InBackground(() => ModelCatalog.Resolve(named).Decide([AnyProfile()]));
        if (named == Methods.Combined)
        {
            // These need no model, so their code is made ready while that is still being unpacked.
            InBackground(() => RealTimeQc.Describe(new Shape(new WaterColumn(AnyProfile())).Column));
        }
    }

    private static void InBackground(ThreadStart work) => new Thread(work) { IsBackground = true }.Start();

    private static Profile AnyProfile()
    {
        var pres = new float[Levels];
        var temp = new float[Levels];
        var psal = new float[Levels];
        for (var level = 0; level < Levels; level++)
        {
            pres[level] = 5 + (170 * level);
            temp[level] = 20 - (1.5f * level);
            psal[level] = 34.5f + (0.02f * level);
        }

        var key = new ProfileKey(Platform: "", Cycle: 1, Direction.Ascending, Number: 0);
        return new Profile { Key = key, Time = DateTime.UtcNow, Latitude = 0, Longitude = 80, Pres = pres, Temp = temp, Psal = psal };
    }
}
