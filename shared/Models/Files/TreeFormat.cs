using ArgoQc.Learning.Trees;

namespace ArgoQc.Models.Files;

/// <summary>Ensembles in a model file: the names of the features that they share, then each one's roots and nodes.</summary>
public static class TreeFormat
{
    /// <summary>Names only the features that the trees read.</summary>
    public static void Write(BinaryWriter writer, IReadOnlyList<string> names, params TreeEnsemble[] ensembles)
    {
        var read = TreeEnsemble.FeaturesRead(ensembles);
        int[] placesInFile = [.. Enumerable.Range(0, names.Count).Select(place => Array.IndexOf(read, place))];
        writer.Write(string.Join(' ', read.Select(place => names[place])));
        foreach (var ensemble in ensembles.Select(one => one.Remap(placesInFile, read.Length)))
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

        var places = Array.ConvertAll(reader.ReadString().Split(' ', StringSplitOptions.RemoveEmptyEntries), PlaceOf);
        return () => new TreeEnsemble(reader.ReadArray<int>(), reader.ReadArray<TreeNode>(), places.Length).Remap(places, known.Count);
    }
}
