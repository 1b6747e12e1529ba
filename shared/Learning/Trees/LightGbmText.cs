using System.Globalization;

namespace ArgoQc.Learning.Trees;

/// <summary>Reads trees from LightGBM's text form, in which each is a block of lines with an array on each.</summary>
internal static class LightGbmText
{
    // The bits of decision_type.
    private const int DefaultLeft = 2;
    private const int KnowsNaN = 8;

    public static TreeEnsemble Parse(string text, int features)
    {
        List<int> roots = [];
        List<TreeNode> nodes = [];
        foreach (var block in text[..text.IndexOf("end of trees", StringComparison.Ordinal)].Split("\nTree=").Skip(1))
        {
            var arrays = block.Split('\n').Select(line => line.Split('=')).Where(parts => parts.Length == 2).ToDictionary(
                parts => parts[0], parts => Array.ConvertAll(parts[1].Split(' ', StringSplitOptions.RemoveEmptyEntries), Number));
            roots.Add(nodes.Count);
            Append(arrays, nodes);
        }

        return new TreeEnsemble([.. roots], [.. nodes], features);
    }

    /// <summary>Lays a tree out breadth first. LightGBM numbers splits from 0, and leaf n as ~n.</summary>
    private static void Append(Dictionary<string, double[]> tree, List<TreeNode> nodes)
    {
        var waiting = new Queue<int>([tree["leaf_value"].Length > 1 ? 0 : ~0]);
        while (waiting.TryDequeue(out var index))
        {
            if (index < 0)
            {
                nodes.Add(new TreeNode(Feature: -1, MissingGoesRight: 0, Threshold: 0, Left: 0, (float)tree["leaf_value"][~index]));
                continue;
            }

            // A feature that was never missing in training counts as zero.
            var threshold = tree["threshold"][index];
            var type = (int)tree["decision_type"][index];
            var missingGoesRight = (type & KnowsNaN) != 0 ? (type & DefaultLeft) == 0 : threshold < 0;
            var rounded = (float)threshold > threshold ? float.BitDecrement((float)threshold) : (float)threshold;
            var feature = (short)tree["split_feature"][index];
            var value = (float)tree["internal_value"][index];
            nodes.Add(new TreeNode(feature, (short)(missingGoesRight ? 1 : 0), rounded, nodes.Count + waiting.Count + 1, value));
            waiting.Enqueue((int)tree["left_child"][index]);
            waiting.Enqueue((int)tree["right_child"][index]);
        }
    }

    private static double Number(string text) => text switch
    {
        "inf" => double.PositiveInfinity,
        "-inf" => double.NegativeInfinity,
        _ => double.Parse(text, CultureInfo.InvariantCulture),
    };
}
