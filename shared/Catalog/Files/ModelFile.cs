using System.Text.Json;
using ArgoQc.FirstFormat;

namespace ArgoQc.Models.Files;

/// <summary>Reads and writes the model file that shared/Models/Files/README.md describes.</summary>
public static class ModelFile
{
    public const string Extension = ".argoqc";

    /// <exception cref="InvalidDataException">The file is foreign, damaged or from a newer release.</exception>
    public static QcModel Read(byte[] file) => Read(file, Load);

    /// <inheritdoc cref="Read(byte[])"/>
    public static ModelCard ReadCard(byte[] file) => Read(file, content => content.Card);

    public static byte[] Write(QcModel model) => model.Content.Pack();

    private static QcModel Load(ModelContent content) => content is { Method: Methods.Combined, FormatVersion: ModelContent.FirstFormat }
        ? new FirstFormatModel(content)
        : Methods.Load(content);

    private static T Read<T>(byte[] file, Func<ModelContent, T> load)
    {
        var content = ModelContent.Unpack(file);
        content.CheckHash();
        try
        {
            _ = content.Card;
            return load(content);
        }
        catch (Exception error) when (error is JsonException or IOException or FormatException)
        {
            throw ModelContent.Damaged(error.Message);
        }
    }
}
