using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Faults.Water;
using ArgoQc.Models.Files;

namespace ArgoQc.Models.Faults.Steps;

/// <summary>A cycle's summary as bytes. Stores hold it, so a change needs a new version, and the old one must still be read.</summary>
internal static class SummaryFormat
{
    private static readonly Envelope Envelope = new("summary of an earlier cycle", Version: 1);

    public static byte[] Pack(CycleSummary summary) => Envelope.Pack(writer =>
    {
        writer.WriteTestSummary(summary.Tests);
        writer.WriteArray(summary.OwnSources);
        writer.Write(summary.Water is not null);
        if (summary.Water is { } water)
        {
            writer.WriteValue(water.Cycle.Station);
            writer.WriteWater(water.Cycle.Water);
            writer.WriteTerms(water.Cycle.Terms);
            writer.WriteValue(water.Habits);
            writer.Write(water.TrustsTemp);
            writer.Write(water.TrustsPsal);
            writer.Write(water.Offset);
            writer.Write(water.OffsetError);
        }
    });

    public static CycleSummary Unpack(byte[] packed)
    {
        using var reader = Envelope.Open(packed);
        var tests = reader.ReadTestSummary();
        var ownSources = reader.ReadArray<int>();
        var water = reader.ReadBoolean() ? ReadWaterSummary(reader, tests.Key.Cycle) : null;
        return new CycleSummary(tests, ownSources, water);
    }

    private static WaterSummary ReadWaterSummary(BinaryReader reader, int cycle) => new(
        new EarlierCycle(cycle, reader.ReadValue<Station>(), reader.ReadWater(), reader.ReadTerms()),
        reader.ReadValue<Habits>(),
        TrustsTemp: reader.ReadBoolean(),
        TrustsPsal: reader.ReadBoolean(),
        Offset: reader.ReadSingle(),
        OffsetError: reader.ReadSingle());
}
