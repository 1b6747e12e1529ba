using ArgoQc.Learning.Trees;
using ArgoQc.TestSupport;

namespace ArgoQc.Learning.Tests;

public sealed class TreeTests
{
    // The first split knows NaN and sends it right; the second never saw one, and takes it for zero.
    private const string TwoTrees = """
        tree
        version=v4

        Tree=0
        num_leaves=3
        split_feature=0 1
        threshold=0.1 -2
        decision_type=8 2
        left_child=-1 -2
        right_child=1 -3
        leaf_value=-1 2 4
        internal_value=1 3

        Tree=1
        num_leaves=1
        split_feature=
        threshold=
        leaf_value=0.5

        end of trees
        """;

    [Theory]
    [InlineData(0f, 0f, -0.5)]
    [InlineData(0.1f, -2f, 2.5)] // As a float, 0.1 lies just above the threshold.
    [InlineData(1f, -1f, 4.5)]
    [InlineData(float.NaN, -3f, 2.5)]
    [InlineData(1f, float.NaN, 4.5)]
    public void Trees_follow_the_rules_of_LightGBM(float first, float second, double logOdds) =>
        Assert.Equal(logOdds, LightGbmText.Parse(TwoTrees, 2).LogOdds([first, second]));

    [Fact]
    public void Each_split_is_credited_with_the_change_it_made() =>
        Assert.Equal([2, -1], LightGbmText.Parse(TwoTrees, 2).Contributions([1, -3]));

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 2)]
    [InlineData(1, 1)]
    public void Nodes_that_loop_or_point_outside_are_refused(short feature, int left) => Assert.Throws<InvalidDataException>(
        () => new TreeEnsemble([0], [new(feature, 0, 0, left, 0), new(-1, 0, 0, 0, 1), new(-1, 0, 0, 0, 2)], features: 1));

    [Fact]
    public void Boosting_learns_an_interaction_and_a_missing_value_the_same_way_each_time()
    {
        Prerequisite.Require(Boosting.ValidationError() is null, "needs LightGBM");
        static float Truth(float[] row)
        {
            if (float.IsNaN(row[0]))
            {
                return 0.5f;
            }

            return (row[0] > 0.3) == (row[1] > 0.6) ? 0.9f : 0.2f;
        }

        var random = new Random(1);
        var examples = new Examples(3);
        for (var i = 0; i < 2000; i++)
        {
            float[] row = [i % 10 == 0 ? float.NaN : random.NextSingle(), random.NextSingle(), random.NextSingle()];
            examples.Add(row, Truth(row));
        }

        var settings = new BoostingSettings(Trees: 100, Leaves: 8, LearningRate: 0.3, LeastRows: 5, FeatureShare: 0.7, Ridge: 0);
        var trees = Boosting.Fit(examples, settings, cancellation: TestContext.Current.CancellationToken);

        float[][] probes = [[0.1f, 0.1f, 0.5f], [0.1f, 0.9f, 0.5f], [0.8f, 0.2f, 0.5f], [0.8f, 0.8f, 0.5f], [float.NaN, 0.2f, 0.5f]];
        Assert.All(probes, row => Assert.Equal(Truth(row), TreeEnsemble.Probability(trees.LogOdds(row)), 0.03));
        Assert.Equal(trees.Nodes, Boosting.Fit(examples, settings, cancellation: TestContext.Current.CancellationToken).Nodes);
    }
}
