using System.Buffers;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Nerdbank.MessagePack;
using PolyType;

namespace ArgoQc.Models.Steps;

/// <summary>
/// The bytes of what can be made again: descriptions, histories and the batches that carry them. They are a format's number, MessagePack
/// from generated code, and a CRC-32 of both. Only this format is read.
/// </summary>
public static class Packing
{
    /// <summary>Must rise when a packed type gains, loses or moves a property. Formats 1 to 3 were written by hand.</summary>
    public const byte Format = 4;

    private const int ChecksumBytes = sizeof(uint);
    private const int UsualBytes = 4096;

    private static readonly MessagePackSerializer Serializer = new()
    {
        PerfOverSchemaStability = true,
        SerializeDefaultValues = SerializeDefaultValuesPolicy.Always,
        Converters = [new FloatsConverter()],
    };

    public static byte[] Pack<T>(T value)
        where T : IShapeable<T>
    {
        var buffer = new ArrayBufferWriter<byte>(UsualBytes);
        buffer.Write([Format]);
        Serializer.Serialize(buffer, value);
        return [.. buffer.WrittenSpan, .. Crc32.Hash(buffer.WrittenSpan)];
    }

    /// <exception cref="InvalidDataException">The bytes are damaged, or of another format.</exception>
    public static T Unpack<T>(byte[] packed)
        where T : IShapeable<T>
    {
        if (packed is [not Format and var format, ..])
        {
            throw new InvalidDataException($"the bytes have format {format}, and this argoqc reads format {Format}");
        }

        var end = packed.Length - ChecksumBytes;
        if (end < 1 || !Crc32.Hash(packed.AsSpan(0, end)).SequenceEqual(packed.AsSpan(end)))
        {
            throw new InvalidDataException("the bytes are cut off or damaged");
        }

        try
        {
            return Serializer.Deserialize<T>(packed.AsMemory(1..end)) ?? throw new InvalidDataException("the bytes hold nothing");
        }
        catch (MessagePackSerializationException error)
        {
            throw new InvalidDataException($"the bytes hold no {typeof(T).Name}", error);
        }
    }

    /// <summary>Writes an array as one little-endian block. Number by number, the arrays would be most of the cost.</summary>
    private sealed class FloatsConverter : MessagePackConverter<float[]>
    {
        public override float[] Read(ref MessagePackReader reader, SerializationContext context)
        {
            var bytes = reader.ReadBytes().GetValueOrDefault();
            var values = new float[bytes.Length / sizeof(float)];
            bytes.CopyTo(MemoryMarshal.AsBytes(values.AsSpan()));
            return values;
        }

        public override void Write(ref MessagePackWriter writer, in float[]? value, SerializationContext context) =>
            writer.Write(MemoryMarshal.AsBytes(value.AsSpan()));

        public override JsonObject GetJsonSchema(JsonSchemaContext context, ITypeShape typeShape) => CreateMsgPackBinarySchema();
    }
}
