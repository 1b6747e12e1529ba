using ArgoQc.Learning.Algebra;
using ArgoQc.Learning.Trees;

namespace ArgoQc.Learning.Tests;

public sealed class FastPathTests
{
    private const int Features = 5;

    private static readonly float[] Values =
        [float.NaN, float.NegativeInfinity, float.PositiveInfinity, -0f, 0, float.Epsilon, -1, 1, 0.5f, -0.5f, float.MaxValue];

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(32)]
    [InlineData(33)]
    public void Many_rows_at_once_give_the_bits_of_a_plain_walk(int leaves)
    {
        var random = new Random(leaves);
        var trees = RandomTrees(random, count: 23, leaves);
        for (var count = 0; count <= 40; count++)
        {
            var rows = random.GetItems(Values, count * Features);
            var sums = new double[count];

            trees.LogOdds(rows, sums);

            Assert.Equal(rows.Chunk(Features).Select(row => Walk(trees, row)), sums);
            Assert.Equal(rows.Chunk(Features).Select(row => trees.LogOdds(row)), sums);
        }
    }

    [Fact]
    public void The_small_factorisation_solves_its_system()
    {
        var random = new Random(1);
        for (var size = 1; size <= 32; size++)
        {
            double[] Draw() => [.. Enumerable.Range(0, size).Select(_ => random.NextDouble() - 0.5)];

            var roots = Enumerable.Range(0, size).Select(_ => Draw()).ToArray();
            double Entry(int i, int j) => roots[i].Zip(roots[j], (a, b) => a * b).Sum() + (i == j ? 0.1 : 0);

            var wanted = Draw();
            var solved = Enumerable.Range(0, size).Select(i => wanted.Select((value, j) => Entry(i, j) * value).Sum()).ToArray();
            var factor = new SmallCholesky(new double[SmallCholesky.Length(size)], size);
            for (var i = 0; i < size; i++)
            {
                for (var j = i; j < size; j++)
                {
                    factor.Row(i)[j] = Entry(i, j);
                }
            }

            factor.Factor(floor: 1e-9);
            factor.Solve(solved);

            Assert.All(wanted.Zip(solved), pair => Assert.Equal(pair.First, pair.Second, 1e-11));
        }
    }

    private static double Walk(TreeEnsemble trees, float[] row)
    {
        var sum = 0.0;
        foreach (var root in trees.Roots)
        {
            var node = trees.Nodes[root];
            while (node.Feature >= 0)
            {
                var value = row[node.Feature];
                var goesRight = float.IsNaN(value) ? node.MissingGoesRight == 1 : value > node.Threshold;
                node = trees.Nodes[goesRight ? node.Left + 1 : node.Left];
            }

            sum += node.Value;
        }

        return sum;
    }

    private static TreeEnsemble RandomTrees(Random random, int count, int leaves)
    {
        List<TreeNode> nodes = [];
        var roots = new int[count];
        TreeNode Leaf() => new(Feature: -1, MissingGoesRight: 0, Threshold: 0, Left: 0, Value: random.NextSingle() - 0.5f);

        for (var tree = 0; tree < count; tree++)
        {
            roots[tree] = nodes.Count;
            List<int> open = [nodes.Count];
            nodes.Add(Leaf());
            while (open.Count < leaves)
            {
                var split = open[random.Next(open.Count)];
                var threshold = Values[random.Next(Values.Length)];
                nodes[split] = new TreeNode((short)random.Next(Features), (short)random.Next(2), threshold, Left: nodes.Count, Value: 0);
                open.Remove(split);
                open.AddRange(nodes.Count, nodes.Count + 1);
                nodes.AddRange(Leaf(), Leaf());
            }
        }

        return new TreeEnsemble(roots, [.. nodes], Features);
    }
}
