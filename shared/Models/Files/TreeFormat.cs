using ArgoQc.Learning.Trees;

namespace ArgoQc.Models.Files;

/// <summary>Ensembles in a model file: the names of the features that they share, then each one's roots and nodes.</summary>
internal static class TreeFormat
{
    public static void Write(BinaryWriter writer, IReadOnlyList<string> names, params TreeEnsemble[] ensembles)
    {
        writer.Write(string.Join(' ', names));
        foreach (var ensemble in ensembles)
        {
            writer.WriteArray(ensemble.Roots);
            writer.WriteArray(ensemble.Nodes);
        }
    }

    /// <summary>Reads the names, and gives a function that reads the next ensemble. It finds its features among today's by name.</summary>
    public static Func<TreeEnsemble> Reader(BinaryReader reader, IReadOnlyList<string> known)
    {
        var placeOf = new Dictionary<string, int>();
        for (var place = 0; place < known.Count; place++)
        {
            placeOf.Add(known[place], place);
        }

        int PlaceOf(string name)
        {
            if (!placeOf.TryGetValue(name, out var place))
            {
                throw ModelContent.Newer($"the feature '{name}'");
            }

            return place;
        }

        var places = Array.ConvertAll(reader.ReadString().Split(' '), PlaceOf);
        return () => new TreeEnsemble(reader.ReadArray<int>(), reader.ReadArray<TreeNode>(), places.Length).Remap(places, known.Count);
    }
}
