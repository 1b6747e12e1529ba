using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArgoQc.Learning.Trees;

/// <summary>One node of a tree. Model files hold this layout.</summary>
/// <param name="Feature">Negative in a leaf.</param>
/// <param name="MissingGoesRight">1 or 0.</param>
/// <param name="Threshold">A greater value goes right.</param>
/// <param name="Left">The left child's index; the right child follows it.</param>
/// <param name="Value">A leaf's output, or the mean output below a split.</param>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct TreeNode(short Feature, short MissingGoesRight, float Threshold, int Left, float Value);

/// <summary>Decision trees whose outputs add up to a log-odds. Scoring needs no native code. NaN is a missing feature.</summary>
public sealed class TreeEnsemble
{
    // So few rows are walked sooner than a whole vector is taken through.
    private const int FewestForMasks = 2;

    private readonly Lazy<LeafMasks?> _masks;

    /// <param name="features">How many features a row has.</param>
    /// <exception cref="InvalidDataException">The nodes do not form trees on so many features.</exception>
    public TreeEnsemble(int[] roots, TreeNode[] nodes, int features)
    {
        Roots = roots;
        Nodes = nodes;
        _masks = new Lazy<LeafMasks?>(() => LeafMasks.Of(roots, nodes));
        var isSound = Array.TrueForAll(roots, root => root >= 0 && root < nodes.Length);
        for (var i = 0; i < nodes.Length; i++)
        {
            // Children come after their parent, so no walk can loop.
            var node = nodes[i];
            isSound &= float.IsFinite(node.Value)
                && (node.Feature < 0
                    || (node.Feature < features && node.Left > i && node.Left < nodes.Length - 1 && node.MissingGoesRight is 0 or 1));
        }

        if (!isSound)
        {
            throw new InvalidDataException("the model's trees are malformed");
        }
    }

    public int[] Roots { get; }

    public TreeNode[] Nodes { get; }

    /// <summary>One leaf, whatever the row.</summary>
    public static TreeEnsemble Constant(float value, int features) =>
        new([0], [new TreeNode(Feature: -1, MissingGoesRight: 0, Threshold: 0, Left: 0, value)], features);

    public static double Probability(double logOdds) => 1 / (1 + Math.Exp(-logOdds));

    public float Probability(ReadOnlySpan<float> row) => (float)Probability(LogOdds(row));

    public double LogOdds(ReadOnlySpan<float> row) => LogOdds(row, ..);

    /// <summary>The same for many rows, to the last bit, and several times as fast.</summary>
    /// <param name="rows">One after another, as many as there are results.</param>
    public void LogOdds(ReadOnlySpan<float> rows, Span<double> results)
    {
        var features = results.IsEmpty ? 0 : rows.Length / results.Length;
        results.Clear();
        while (results.Length >= FewestForMasks && _masks.Value is { } masks)
        {
            var count = Math.Min(results.Length, LeafMasks.MostRows);
            masks.Add(rows[..(count * features)], results[..count]);
            rows = rows[(count * features)..];
            results = results[count..];
        }

        for (var row = 0; row < results.Length; row++)
        {
            results[row] = LogOdds(rows.Slice(row * features, features));
        }
    }

    /// <summary>The sum over some of the trees.</summary>
    public double LogOdds(ReadOnlySpan<float> row, Range trees)
    {
        var nodes = Nodes;
        var sum = 0.0;
        var roots = Roots.AsSpan(trees);

        // Each step of a walk waits for the one before, so four walks side by side take little longer than one.
        for (; roots.Length >= 4; roots = roots[4..])
        {
            var first = roots[0];
            var second = roots[1];
            var third = roots[2];
            var fourth = roots[3];
            while ((nodes[first].Feature & nodes[second].Feature & nodes[third].Feature & nodes[fourth].Feature) >= 0)
            {
                first = Next(nodes, first, row);
                second = Next(nodes, second, row);
                third = Next(nodes, third, row);
                fourth = Next(nodes, fourth, row);
            }

            sum = sum + nodes[first].Value + nodes[second].Value + nodes[third].Value + nodes[fourth].Value;
        }

        foreach (var root in roots)
        {
            ref readonly var node = ref nodes[root];
            while (node.Feature >= 0)
            {
                node = ref nodes[Child(node, row[node.Feature])];
            }

            sum += node.Value;
        }

        return sum;
    }

    /// <summary>
    /// How far each feature moved the log-odds from its mean: each split on the way is credited with the change it made.
    /// </summary>
    public double[] Contributions(ReadOnlySpan<float> row)
    {
        var contributions = new double[row.Length];
        foreach (var root in Roots)
        {
            for (var node = Nodes[root]; node.Feature >= 0;)
            {
                var child = Nodes[Child(node, row[node.Feature])];
                contributions[node.Feature] += child.Value - node.Value;
                node = child;
            }
        }

        return contributions;
    }

    /// <summary>The places of the features that any of some ensembles reads, in rising order.</summary>
    public static int[] FeaturesRead(params TreeEnsemble[] ensembles)
    {
        var places = new SortedSet<int>();
        foreach (var ensemble in ensembles)
        {
            foreach (var node in ensemble.Nodes)
            {
                if (node.Feature >= 0)
                {
                    places.Add(node.Feature);
                }
            }
        }

        return [.. places];
    }

    /// <summary>The same trees for rows that hold each feature at another place.</summary>
    public TreeEnsemble Remap(int[] places, int features)
    {
        var nodes = (TreeNode[])Nodes.Clone();
        for (var i = 0; i < nodes.Length; i++)
        {
            if (nodes[i].Feature >= 0)
            {
                nodes[i] = nodes[i] with { Feature = (short)places[nodes[i].Feature] };
            }
        }

        return new TreeEnsemble(Roots, nodes, features);
    }

    /// <summary>The child that a row goes to, or a leaf itself. It has no branch, since none could be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Next(TreeNode[] nodes, int index, ReadOnlySpan<float> row)
    {
        ref readonly var node = ref nodes[index];
        var leafMask = node.Feature >> 31;
        var child = Child(node, row[node.Feature & ~leafMask]);
        return (index & leafMask) | (child & ~leafMask);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Child(in TreeNode node, float value) =>
        node.Left + ((value > node.Threshold ? 1 : 0) | (node.MissingGoesRight & (float.IsNaN(value) ? 1 : 0)));
}
