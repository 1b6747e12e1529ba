using ArgoQc.Argo.Decisions;
using ArgoQc.Models.Faults.Deciding;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Faults.Water;
using ArgoQc.Models.Files;

namespace ArgoQc.Models.Faults.Steps;

/// <summary>A cycle's summary as bytes. Stores hold it, so a change needs a new version, and the old one must still be read.</summary>
internal static class SummaryFormat
{
    private static readonly Envelope Envelope = new("summary of an earlier cycle", Version: 2) { OldestVersion = 1 };

    public static byte[] Pack(CycleSummary summary, SensorState state) => Envelope.Pack(writer =>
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

        writer.Write(summary.Levels);
        writer.WriteArray(summary.MeanSignature);
        WriteState(writer, state);
    });

    public static (CycleSummary Summary, SensorState State) Unpack(byte[] packed)
    {
        using var reader = Envelope.Open(packed);
        var tests = reader.ReadTestSummary();
        var ownSources = reader.ReadArray<int>();
        var water = reader.ReadBoolean() ? ReadWaterSummary(reader, tests.Key.Cycle) : null;
        var summary = new CycleSummary(tests, ownSources, water);

        // Only models that read none of the rest wrote version 1.
        if (packed[0] == 1)
        {
            return (summary, SensorState.Unknown);
        }

        return (summary with { Levels = reader.ReadInt32(), MeanSignature = reader.ReadArray<float>() }, ReadState(reader));
    }

    private static void WriteState(BinaryWriter writer, SensorState state)
    {
        writer.Write(state.Trend.HasFailed);
        writer.Write(state.Trend.Sum);
        writer.Write(state.Trend.IsCorrected);
        writer.Write(state.Cycle);
        writer.Write(state.Probability);
        writer.Write(state.Sensor.ToWord());
        writer.Write(state.TempShare);
        writer.Write(state.MayBeCorrected);
        writer.Write(state.RestsOnPosition);
        writer.Write(state.Correction is not null);
        if (state.Correction is { } correction)
        {
            writer.Write(correction.Size);
            writer.Write(correction.Error);
        }
    }

    private static SensorState ReadState(BinaryReader reader) => new()
    {
        Trend = new SensorTrend(HasFailed: reader.ReadBoolean(), Sum: reader.ReadDouble(), IsCorrected: reader.ReadBoolean()),
        Cycle = reader.ReadInt32(),
        Probability = reader.ReadDouble(),
        Sensor = FaultWords.Parse(reader.ReadString()),
        TempShare = reader.ReadDouble(),
        MayBeCorrected = reader.ReadBoolean(),
        RestsOnPosition = reader.ReadBoolean(),
        Correction = reader.ReadBoolean() ? new Correction(Size: reader.ReadDouble(), Error: reader.ReadDouble()) : null,
    };

    private static WaterSummary ReadWaterSummary(BinaryReader reader, int cycle) => new(
        new EarlierCycle(cycle, reader.ReadValue<Station>(), reader.ReadWater(), reader.ReadTerms()),
        reader.ReadValue<Habits>(),
        TrustsTemp: reader.ReadBoolean(),
        TrustsPsal: reader.ReadBoolean(),
        Offset: reader.ReadSingle(),
        OffsetError: reader.ReadSingle());
}
