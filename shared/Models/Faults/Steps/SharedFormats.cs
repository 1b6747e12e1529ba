using System.Runtime.InteropServices;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Water;
using ArgoQc.Models.Files;
using ArgoQc.RealTime;

namespace ArgoQc.Models.Faults.Steps;

/// <summary>The parts that descriptions and summaries share. Stores hold summaries, so these forms cannot change.</summary>
internal static class SharedFormats
{
    /// <summary>For a struct of plain numbers without padding.</summary>
    public static void WriteValue<T>(this BinaryWriter writer, T value)
        where T : unmanaged => writer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    public static T ReadValue<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var value = default(T);
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(new Span<T>(ref value)));
        return value;
    }

    public static void WriteOptional<T>(this BinaryWriter writer, T? value)
        where T : unmanaged
    {
        writer.Write(value.HasValue);
        if (value.HasValue)
        {
            writer.WriteValue(value.Value);
        }
    }

    public static T? ReadOptional<T>(this BinaryReader reader)
        where T : unmanaged => reader.ReadBoolean() ? reader.ReadValue<T>() : null;

    public static void WriteTestSummary(this BinaryWriter writer, ProfileSummary summary)
    {
        writer.Write(summary.Key.Platform);
        writer.Write(summary.Key.Cycle);
        writer.Write((byte)summary.Key.Direction);
        writer.Write(summary.Key.Number);
        writer.Write(summary.Fix is not null);
        if (summary.Fix is { } fix)
        {
            writer.Write(fix.Time.Ticks);
            writer.Write(fix.Latitude);
            writer.Write(fix.Longitude);
        }

        writer.WriteOptional(summary.DeepTemp);
        writer.WriteOptional(summary.DeepPsal);
        writer.WriteArray(summary.SlabTemp);
        writer.WriteArray(summary.SlabPsal);
    }

    public static ProfileSummary ReadTestSummary(this BinaryReader reader) => new()
    {
        Key = new ProfileKey(
            Platform: reader.ReadString(), Cycle: reader.ReadInt32(), (Direction)reader.ReadByte(), Number: reader.ReadInt32()),
        Fix = reader.ReadBoolean() ? ReadFix(reader) : null,
        DeepTemp = reader.ReadOptional<DeepMean>(),
        DeepPsal = reader.ReadOptional<DeepMean>(),
        SlabTemp = reader.ReadArray<float>(),
        SlabPsal = reader.ReadArray<float>(),
    };

    /// <summary>One value for each standard pressure, without the missing ones at the end.</summary>
    public static void WriteLevels(this BinaryWriter writer, float[] values)
    {
        var count = Array.FindLastIndex(values, value => !float.IsNaN(value)) + 1;
        writer.Write((byte)count);
        writer.Write(MemoryMarshal.AsBytes(values.AsSpan(0, count)));
    }

    public static float[] ReadLevels(this BinaryReader reader)
    {
        var values = new float[StandardLevels.Count];
        int count = reader.ReadByte();
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan(0, count)));
        values.AsSpan(count).Fill(float.NaN);
        return values;
    }

    public static void WriteWater(this BinaryWriter writer, StandardLevels water)
    {
        writer.WriteLevels(water.Temp);
        writer.WriteLevels(water.Psal);
    }

    public static StandardLevels ReadWater(this BinaryReader reader) => new(temp: reader.ReadLevels(), psal: reader.ReadLevels());

    /// <summary>The terms of <see cref="WindowSignatures"/>, without the windows that the profile does not cover.</summary>
    public static void WriteTerms(this BinaryWriter writer, double[] terms)
    {
        writer.Write((byte)(terms.Length / WindowSignatures.TermsEach));
        for (var start = 0; start < terms.Length; start += WindowSignatures.TermsEach)
        {
            var isCovered = !double.IsNaN(terms[start]);
            writer.Write(isCovered);
            if (isCovered)
            {
                writer.Write(MemoryMarshal.AsBytes(terms.AsSpan(start, WindowSignatures.TermsEach)));
            }
        }
    }

    public static double[] ReadTerms(this BinaryReader reader)
    {
        var terms = new double[reader.ReadByte() * WindowSignatures.TermsEach];
        for (var start = 0; start < terms.Length; start += WindowSignatures.TermsEach)
        {
            var window = terms.AsSpan(start, WindowSignatures.TermsEach);
            if (reader.ReadBoolean())
            {
                reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(window));
            }
            else
            {
                window.Fill(double.NaN);
            }
        }

        return terms;
    }

    private static Fix ReadFix(BinaryReader reader) =>
        new(new DateTime(reader.ReadInt64(), DateTimeKind.Utc), Latitude: reader.ReadDouble(), Longitude: reader.ReadDouble());
}
