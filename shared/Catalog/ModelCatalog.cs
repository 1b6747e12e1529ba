using System.Collections.Concurrent;
using ArgoQc.Models.Files;
using ArgoQc.Models.Rtqc;

namespace ArgoQc.Models;

/// <summary>Finds the model that <c>--model</c> names.</summary>
public static class ModelCatalog
{
    private static readonly ConcurrentDictionary<string, Lazy<QcModel>> Bundled = new();

    /// <summary>The bundled models, each named after its method.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. Methods.Names, RealTimeModel.Name];

    /// <summary>Whether <see cref="Resolve"/> gave this very model for one of the <see cref="Names"/>.</summary>
    public static bool IsBundled(QcModel model) =>
        Bundled.TryGetValue(model.Method, out var bundled) && bundled.IsValueCreated && bundled.Value == model;

    /// <param name="nameOrPath">A method, for its bundled model; a file; or null for the default.</param>
    /// <exception cref="InvalidDataException">No model can be read from there; the message names the file and the cause.</exception>
    public static QcModel Resolve(string? nameOrPath)
    {
        nameOrPath ??= Methods.Default;
        if (Names.Contains(nameOrPath))
        {
            return Bundled.GetOrAdd(nameOrPath, method => new(() => ReadBundled(method))).Value;
        }

        if (!File.Exists(nameOrPath))
        {
            throw new InvalidDataException($"{nameOrPath}: neither a model file nor a bundled model ({string.Join(", ", Names)})");
        }

        try
        {
            if (new FileInfo(nameOrPath).Length > ModelContent.MaximumBytes)
            {
                throw new InvalidDataException("too large to be a model file");
            }

            return ModelFile.Read(File.ReadAllBytes(nameOrPath));
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            throw new InvalidDataException($"{nameOrPath}: {error.Message}", error);
        }
    }

    private static QcModel ReadBundled(string method)
    {
        if (method == RealTimeModel.Name)
        {
            return RealTimeModel.Create();
        }

        using var resource = typeof(QcModel).Assembly.GetManifestResourceStream(method + ModelFile.Extension)
            ?? throw new InvalidDataException($"{method}: this build bundles no such model");
        var file = new byte[resource.Length];
        resource.ReadExactly(file);

        // The tests check the bundled files, which spares each start the hash and the card's JSON.
        return Methods.Load(ModelContent.Unpack(file));
    }
}
