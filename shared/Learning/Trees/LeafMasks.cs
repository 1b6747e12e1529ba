using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArgoQc.Learning.Trees;

/// <summary>
/// Takes a vector of rows through small trees without walking them (QuickScorer; Lucchese et al. 2015). Every split is tested, and one
/// that sends a row right rules out the leaves on its left. The first leaf that remains is the row's. No test waits for another.
/// </summary>
internal sealed class LeafMasks
{
    private const int MostLeaves = 32;

    private readonly Split[] _splits;
    private readonly int[] _splitEnds;
    private readonly float[] _leaves;

    private LeafMasks(Split[] splits, int[] splitEnds, float[] leaves)
    {
        _splits = splits;
        _splitEnds = splitEnds;
        _leaves = leaves;
    }

    /// <summary>Two vectors share the reading of each split.</summary>
    public static int MostRows => 2 * Vector<int>.Count;

    /// <summary>Null if some tree has too many leaves.</summary>
    public static LeafMasks? Of(int[] roots, TreeNode[] nodes)
    {
        var splits = new Split[roots.Length * (MostLeaves - 1)];
        var splitEnds = new int[roots.Length];
        var leaves = new float[roots.Length * MostLeaves];
        var splitCount = 0;
        for (var tree = 0; tree < roots.Length; tree++)
        {
            var leafCount = 0;
            var splitLimit = splitCount + MostLeaves - 1;
            bool TryAdd(TreeNode node)
            {
                if (node.Feature < 0)
                {
                    leaves[(tree * MostLeaves) + leafCount] = node.Value;
                    leafCount++;
                    return true;
                }

                var place = splitCount;
                var firstLeft = leafCount;
                splitCount++;
                if (splitCount > splitLimit || !TryAdd(nodes[node.Left]))
                {
                    return false;
                }

                var threshold = Rank(node.Threshold, missing: int.MaxValue - 1);
                splits[place] = new Split((2 * node.Feature) + node.MissingGoesRight, threshold, (1 << leafCount) - (1 << firstLeft));
                return TryAdd(nodes[node.Left + 1]);
            }

            if (!TryAdd(nodes[roots[tree]]))
            {
                return null;
            }

            splitEnds[tree] = splitCount;
        }

        return new LeafMasks(splits, splitEnds, leaves);
    }

    /// <summary>Adds each tree's output in turn to each row's sum.</summary>
    /// <param name="rows">One after another; no more than <see cref="MostRows"/>.</param>
    public void Add(ReadOnlySpan<float> rows, Span<double> sums)
    {
        var features = rows.Length / sums.Length;
        Span<int> ranks = stackalloc int[2 * features * MostRows];
        for (var row = 0; row < sums.Length; row++)
        {
            for (var feature = 0; feature < features; feature++)
            {
                var value = rows[(row * features) + feature];
                var place = (2 * feature * MostRows) + row;
                ranks[place] = Rank(value, missing: int.MinValue);
                ranks[place + MostRows] = Rank(value, missing: int.MaxValue);
            }
        }

        var columns = MemoryMarshal.Cast<int, Column>(ranks);
        Span<int> remaining = stackalloc int[MostRows];
        var start = 0;
        for (var tree = 0; tree < _splitEnds.Length; tree++)
        {
            var splits = _splits.AsSpan(start.._splitEnds[tree]);
            if (sums.Length > Vector<int>.Count)
            {
                RuleOutInBoth(splits, columns, remaining);
            }
            else
            {
                RuleOutInFirst(splits, columns, remaining);
            }

            var leaves = _leaves.AsSpan(tree * MostLeaves, MostLeaves);
            for (var row = 0; row < sums.Length; row++)
            {
                sums[row] += leaves[BitOperations.TrailingZeroCount(remaining[row])];
            }

            start = _splitEnds[tree];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RuleOutInFirst(ReadOnlySpan<Split> splits, ReadOnlySpan<Column> columns, Span<int> remaining)
    {
        var ruledOut = Vector<int>.Zero;
        foreach (ref readonly var split in splits)
        {
            var goesRight = Vector.GreaterThan(columns[split.Column].First, new Vector<int>(split.Threshold));
            ruledOut |= goesRight & new Vector<int>(split.LeftLeaves);
        }

        (~ruledOut).CopyTo(remaining);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RuleOutInBoth(ReadOnlySpan<Split> splits, ReadOnlySpan<Column> columns, Span<int> remaining)
    {
        var ofFirst = Vector<int>.Zero;
        var ofSecond = Vector<int>.Zero;
        foreach (ref readonly var split in splits)
        {
            ref readonly var column = ref columns[split.Column];
            var threshold = new Vector<int>(split.Threshold);
            var leftLeaves = new Vector<int>(split.LeftLeaves);
            ofFirst |= Vector.GreaterThan(column.First, threshold) & leftLeaves;
            ofSecond |= Vector.GreaterThan(column.Second, threshold) & leftLeaves;
        }

        (~ofFirst).CopyTo(remaining);
        (~ofSecond).CopyTo(remaining[Vector<int>.Count..]);
    }

    /// <summary>A whole number in the same order as the value, which leaves room beyond both infinities for a missing one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Rank(float value, int missing)
    {
        var bits = BitConverter.SingleToInt32Bits(value);
        var sign = bits >> 31;
        return float.IsNaN(value) ? missing : ((bits & int.MaxValue) ^ sign) - sign;
    }

    /// <summary>One feature's rank in each row.</summary>
    private readonly record struct Column(Vector<int> First, Vector<int> Second);

    /// <param name="Column">Each feature has two: with missing values lowest, and highest.</param>
    /// <param name="LeftLeaves">A bit for each, counted from the tree's left.</param>
    private readonly record struct Split(int Column, int Threshold, int LeftLeaves);
}
