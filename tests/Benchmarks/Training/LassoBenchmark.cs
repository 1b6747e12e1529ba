using System.Runtime.InteropServices;
using System.Text.Json;
using ArgoQc.Argo.Profiles;
using ArgoQc.Benchmarks.Measuring;
using ArgoQc.Formats.Reading;
using ArgoQc.Learning.Lasso;
using ArgoQc.Models;
using ArgoQc.Models.Labelling;
using ArgoQc.Models.Paper;
using ArgoQc.Models.Training;
using ArgoQc.Signatures;
using ArgoQc.TestSupport;

namespace ArgoQc.Benchmarks.Training;

/// <summary>
/// Our solver and the whole <c>train</c> beside scikit-learn's solver, on 40% of the corpus's floats. Times are CPU seconds,
/// since the peer uses one core and we use all. It needs 6 GB of memory and as much disk.
/// </summary>
internal static class LassoBenchmark
{
    private const double Alpha = TrainingRecipe.PaperAlpha;

    public static async Task RunAsync()
    {
        string[] files = [.. RealData.Corpus.Where((_, index) => index % 5 < 2)];
        using var floats = FloatStream.Open(files, problem => throw new InvalidDataException($"{problem}"));
        var reports = floats.Floats().SelectMany(profiles => profiles.Reports)
            .Where(report => Eligibility.ValidationError(report.Profile) is null).ToList();
        using var folder = new ScratchFolder();

        var passes = Solve(reports);
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);
        var train = await ProcessCost.MeasureAsync(["train", .. files, "--method", "paper", "--out", folder["model"]]);
        var trained = ModelCatalog.Resolve(folder["model"]).Card.Fit?.Objective;
        var theirs = await SolveByPeerAsync(reports, folder, budget: 5 * train.CpuSeconds);
        var matched = passes.Find(pass => pass.Objective <= theirs[0].Objective);

        Console.WriteLine(
            $"{reports.Count:N0} profiles, scikit-learn {theirs[0].Version}\n\n| Run | CPU seconds | Objective |\n|---|---|---|");
        theirs.ForEach(
            state => Console.WriteLine($"| scikit-learn after {state.Sweeps} sweeps | {state.Seconds:F0} | {state.Objective:F5} |"));
        Console.WriteLine(
            $"| Our solver, when it first beats {theirs[0].Sweeps} sweeps | {matched?.Seconds:F1} | {matched?.Objective:F5} |");
        Console.WriteLine($"| Our solver, at the optimum | {passes[^1].Seconds:F1} | {passes[^1].Objective:F5} |");
        Console.WriteLine($"| The whole train | {train.CpuSeconds:F1} | {trained:F5} |");
        Console.WriteLine($"\nOur solver is {theirs[0].Seconds / matched?.Seconds:F1} times as fast to that objective.");
    }

    /// <summary>Like the peer's, this time starts with the terms in memory. Unlike the peer's, it includes their standardising.</summary>
    private static List<State> Solve(List<ProfileReport> reports)
    {
        using var features = new TermMatrix(reports, TrainingRecipe.PaperOrder, null, CancellationToken.None);
        var passes = new List<State>();
        var began = Environment.CpuUsage.TotalTime;
        void Note(LassoFit fit) => passes.Add(new State((Environment.CpuUsage.TotalTime - began).TotalSeconds, fit.Objective));
        Note(new WorkingSetSolver(features.Problem(null), null).Solve(Alpha, new LassoOptions { OnPass = Note }));
        return passes;
    }

    private static async Task<List<State>> SolveByPeerAsync(List<ProfileReport> reports, ScratchFolder folder, double budget)
    {
        var kernel = new LeadLagKernel(ProfilePath.Channels, TrainingRecipe.PaperOrder);
        var terms = new double[kernel.Shape.Length];
        await using (var file = File.Create(folder["terms"]))
        {
            foreach (var report in reports)
            {
                kernel.Compute(ProfilePath.Of(report.Profile).Points, terms);
                file.Write(MemoryMarshal.AsBytes(Array.ConvertAll(terms, term => (float)term).AsSpan(1)));
            }
        }

        File.WriteAllBytes(
            folder["targets"], MemoryMarshal.AsBytes<float>([.. reports.Select(report => Labels.IsBad(report) == true ? 0f : 1f)]));

        // OpenBLAS must be free to pick its best kernels.
        using var peer = new Tool("env",
        [
            "-u", "OPENBLAS_CORETYPE", "-u", "OPENBLAS_L2_SIZE", "OPENBLAS_NUM_THREADS=1", "/usr/bin/python3",
            Path.Join(Checkout.Root, "tests", "Benchmarks", "Training", "scikit_lasso.py"), folder.Path, $"{Alpha}", $"{budget}",
        ]);
        await peer.Process.WaitForExitAsync();
        return JsonSerializer.Deserialize<List<State>>((await peer.FinishAsync()).Succeeded()) ?? [];
    }

    private sealed record State(double Seconds, double Objective, int Sweeps = 0, string Version = "");
}
