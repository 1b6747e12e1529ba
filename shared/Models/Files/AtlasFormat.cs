using ArgoQc.Geography;

namespace ArgoQc.Models.Files;

/// <summary>A model file names its atlas, and the program holds it.</summary>
internal static class AtlasFormat
{
    public static void Write(BinaryWriter writer, Atlas atlas) => writer.Write(atlas.Name);

    public static Atlas Read(BinaryReader reader)
    {
        var name = reader.ReadString();
        return Atlas.Named(name) ?? throw ModelContent.Newer($"the atlas '{name}'");
    }
}
