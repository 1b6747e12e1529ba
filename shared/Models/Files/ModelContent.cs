using System.Buffers.Binary;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ArgoQc.Models.Files;

/// <summary>The envelope that all methods share: a method's name, a card and a body that only that method can read.</summary>
public sealed class ModelContent
{
    public const int MaximumBytes = 256 << 20;
    public const int FirstFormat = 1;
    public const int SecondFormat = 2;
    public const int LatestFormat = 3;

    private const int VersionAt = 6;
    private const int LengthAt = 8;
    private const int HashAt = 12;
    private const int ContentAt = HashAt + SHA256.HashSizeInBytes;
    private const int IdBytes = 6;

    private readonly byte[] _content;
    private readonly byte[] _hash;
    private readonly int _bodyAt;
    private readonly Lazy<ModelCard> _card;

    // As it was read, since compressing it again takes over a second.
    private byte[]? _file;

    private ModelContent(byte[] content, byte[] hash, int formatVersion)
    {
        _content = content;
        _hash = hash;
        FormatVersion = formatVersion;
        using var reader = new BinaryReader(new MemoryStream(content));
        Method = reader.ReadString();
        Thresholds = new Thresholds(Bad: reader.ReadDouble(), Suspect: reader.ReadDouble());
        FlagsConventions = formatVersion == FirstFormat || reader.ReadBoolean();
        var json = reader.ReadArray<byte>();
        _bodyAt = (int)reader.BaseStream.Position;
        _card = new(() => JsonSerializer.Deserialize(json, CardJson.Default.ModelCard) ?? throw Damaged("it has no card"));
        Id = $"{Method}-{Convert.ToHexStringLower(hash.AsSpan(0, IdBytes))}";
    }

    /// <summary>Hashes the content before compression, so that it does not depend on the compressor.</summary>
    public string Id { get; }

    public int FormatVersion { get; }

    public string Method { get; }

    /// <summary>The card's thresholds, which stand beside it too so that scoring need not parse it.</summary>
    public Thresholds Thresholds { get; }

    /// <summary>
    /// Whether the levels that centres reject by convention raise an alarm. A model of format 1 cannot tell them from faults, so there
    /// they always do.
    /// </summary>
    public bool FlagsConventions { get; }

    public ModelCard Card => _card.Value;

    private static ReadOnlySpan<byte> Magic => "ARGOQC"u8;

    /// <param name="flagsConventions">Format 1 has no place for it.</param>
    public static ModelContent Of(int formatVersion, ModelCard card, Action<BinaryWriter> writeBody, bool flagsConventions = false)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(formatVersion, FirstFormat);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(formatVersion, LatestFormat);
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(card.Recipe.Method);
        writer.Write(card.Thresholds.Bad);
        writer.Write(card.Thresholds.Suspect);
        if (formatVersion > FirstFormat)
        {
            writer.Write(flagsConventions);
        }

        writer.WriteArray(JsonSerializer.SerializeToUtf8Bytes(card, CardJson.Default.ModelCard));
        writeBody(writer);
        var content = stream.ToArray();
        return new ModelContent(content, SHA256.HashData(content), formatVersion);
    }

    public static ModelContent Unpack(ReadOnlySpan<byte> file)
    {
        if (!file.StartsWith(Magic))
        {
            throw new InvalidDataException("not an Argo QC model file");
        }

        if (file.Length < ContentAt)
        {
            throw Damaged("it is cut off");
        }

        var version = BinaryPrimitives.ReadUInt16LittleEndian(file[VersionAt..]);
        if (version is < FirstFormat or > LatestFormat)
        {
            throw version == 0 ? Damaged("it has no format version") : Newer($"format version {version}");
        }

        var length = BinaryPrimitives.ReadUInt32LittleEndian(file[LengthAt..]);
        if (length > MaximumBytes)
        {
            throw Damaged("it claims an impossible size");
        }

        var content = new byte[length];
        if (!BrotliDecoder.TryDecompress(file[ContentAt..], content, out var written) || written != length)
        {
            throw Damaged("it is cut off or altered");
        }

        try
        {
            return new ModelContent(content, file[HashAt..ContentAt].ToArray(), version) { _file = file.ToArray() };
        }
        catch (Exception error) when (error is IOException or FormatException)
        {
            throw Damaged("it is altered");
        }
    }

    public static InvalidDataException Damaged(string cause) => new($"the model file is damaged: {cause}");

    public static InvalidDataException Newer(string feature) => new($"the model file needs a newer Argo QC: it has {feature}");

    public void CheckHash()
    {
        if (!SHA256.HashData(_content).AsSpan().SequenceEqual(_hash))
        {
            throw Damaged("its content does not match its hash");
        }
    }

    public BinaryReader OpenBody() => new(new MemoryStream(_content, _bodyAt, _content.Length - _bodyAt, writable: false));

    public ModelContent With(ModelCard changed) => Of(FormatVersion, changed, CopyBody, FlagsConventions);

    public ModelContent WithConventions() => Of(FormatVersion, Card, CopyBody, flagsConventions: true);

    public byte[] Pack()
    {
        if (_file is not null)
        {
            return [.. _file];
        }

        var file = new byte[ContentAt + BrotliEncoder.GetMaxCompressedLength(_content.Length)];
        Magic.CopyTo(file);
        BinaryPrimitives.WriteUInt16LittleEndian(file.AsSpan(VersionAt), (ushort)FormatVersion);
        BinaryPrimitives.WriteInt32LittleEndian(file.AsSpan(LengthAt), _content.Length);
        _hash.CopyTo(file, HashAt);
        if (!BrotliEncoder.TryCompress(_content, file.AsSpan(ContentAt), out var written, quality: 6, window: 22))
        {
            throw new InvalidOperationException("The model did not fit the compressor's own bound.");
        }

        return file[..(ContentAt + written)];
    }

    private void CopyBody(BinaryWriter writer) => writer.Write(_content.AsSpan(_bodyAt));
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(ModelCard))]
internal sealed partial class CardJson : JsonSerializerContext;
