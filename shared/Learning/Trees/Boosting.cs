using System.Runtime.InteropServices;
using System.Text;
using static ArgoQc.Learning.Trees.LightGbmNative;

namespace ArgoQc.Learning.Trees;

public enum Loss
{
    /// <summary>For targets from 0 to 1. The trees add up to a log-odds.</summary>
    CrossEntropy,

    /// <summary>For any target. The trees add up to its median.</summary>
    AbsoluteError,
}

/// <param name="LeastRows">The fewest rows in a leaf.</param>
/// <param name="FeatureShare">The share of the features that each tree may use.</param>
/// <param name="Ridge">The L2 penalty on a leaf's output.</param>
public sealed record BoostingSettings(int Trees, int Leaves, double LearningRate, int LeastRows, double FeatureShare, double Ridge)
{
    public int Seed { get; init; }

    public Loss Loss { get; init; }

    /// <summary>Whether each split tries one random threshold for each feature, which gives a smoother function.</summary>
    public bool HasRandomThresholds { get; init; }
}

/// <summary>Rows of features, each with a target and a weight.</summary>
public sealed class Examples(int features)
{
    public int Features => features;

    public List<float> Values { get; } = [];

    public List<float> Targets { get; } = [];

    public List<float> Weights { get; } = [];

    public void Add(ReadOnlySpan<float> row, float target, float weight = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(row.Length, features);
        Values.AddRange(row);
        Targets.Add(target);
        Weights.Add(weight);
    }
}

/// <summary>Gradient-boosted trees, trained by LightGBM.</summary>
public static class Boosting
{
    /// <summary>Why trees cannot be trained on this machine, or null if they can.</summary>
    public static string? ValidationError()
    {
        try
        {
            _ = GetLastError();
            return null;
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            return RuntimeInformation.ProcessArchitecture != Architecture.X64
                ? $"LightGBM is built only for x64 processors, and this is {RuntimeInformation.ProcessArchitecture}"
                : "LightGBM did not load; it needs OpenMP (libgomp1 on Linux, libomp on macOS, the Visual C++ Redistributable on Windows)";
        }
    }

    /// <summary>Uses one thread, so the trees do not depend on the number of cores. Run separate fits side by side.</summary>
    public static TreeEnsemble Fit(
        Examples examples, BoostingSettings settings, Action? onTree = null, CancellationToken cancellation = default)
    {
        var rows = examples.Targets.Count;
        if (examples.Targets.Distinct().Count() < 2)
        {
            // LightGBM would give an infinite log-odds.
            var share = (examples.Targets.Sum() + 0.5) / (rows + 1);
            var constant = settings.Loss == Loss.CrossEntropy ? (float)Math.Log(share / (1 - share)) : examples.Targets.FirstOrDefault();
            return TreeEnsemble.Constant(constant, examples.Features);
        }

        var parameters = Parameters(settings);
        nint dataset = 0;
        nint booster = 0;
        try
        {
            var values = CollectionsMarshal.AsSpan(examples.Values);
            Check(CreateDataset(values, Float32, rows, examples.Features, isRowMajor: 1, parameters, reference: 0, out dataset));
            Check(SetField(dataset, "label", CollectionsMarshal.AsSpan(examples.Targets), rows, Float32));
            Check(SetField(dataset, "weight", CollectionsMarshal.AsSpan(examples.Weights), rows, Float32));
            Check(CreateBooster(dataset, parameters, out booster));
            for (var tree = 0; tree < settings.Trees; tree++)
            {
                cancellation.ThrowIfCancellationRequested();
                Check(AddTree(booster, out _));
                onTree?.Invoke();
            }

            // The first call only asks for the length. A count of -1 means all trees.
            Check(SaveModel(booster, firstTree: 0, trees: -1, importanceType: 0, capacity: 0, out var length, []));
            var text = new byte[length];
            Check(SaveModel(booster, firstTree: 0, trees: -1, importanceType: 0, capacity: length, out _, text));
            return LightGbmText.Parse(Encoding.UTF8.GetString(text), examples.Features);
        }
        finally
        {
            _ = FreeBooster(booster);
            _ = FreeDataset(dataset);
        }
    }

    // A capped leaf keeps heavily weighted rows of a rare class from throwing the first trees far off.
    private static string Parameters(BoostingSettings settings) =>
        $"objective={(settings.Loss == Loss.CrossEntropy ? "cross_entropy" : "l1")} "
        + "verbosity=-1 num_threads=1 deterministic=true force_col_wise=true feature_pre_filter=false "
        + $"extra_trees={(settings.HasRandomThresholds ? "true" : "false")} "
        + "max_bin=127 bin_construct_sample_cnt=50000 max_delta_step=4 "
        + FormattableString.Invariant($"seed={settings.Seed} num_leaves={settings.Leaves} learning_rate={settings.LearningRate} ")
        + FormattableString.Invariant(
            $"min_data_in_leaf={settings.LeastRows} feature_fraction={settings.FeatureShare} lambda_l2={settings.Ridge}");
}
