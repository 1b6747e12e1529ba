using System.CommandLine;
using ArgoQc.Argo.Profiles;
using ArgoQc.Checking;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;

namespace ArgoQc.Cli.Commands;

internal static class SignatureCommand
{
    // Either gives some two million terms for each profile.
    private const int MaxLeadLagOrder = 8;
    private const int MaxPlainOrder = 13;

    private const string MatrixEnding = ".npy";

    private static readonly Argument<string[]> Paths = new("PATH")
    {
        Description = "Files, folders, archives or patterns; - is standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<int> Order = new("--order")
    {
        Description = $"The length of the longest word, from 1 to {MaxLeadLagOrder}, or to {MaxPlainOrder} without lead-lag.",
        HelpName = "N",
        DefaultValueFactory = _ => 6,
    };

    private static readonly Option<string[]> Cycles = new("--cycle") { Description = "Only these cycles.", HelpName = "N,..." };

    private static readonly Option<bool> NoLeadLag =
        new("--no-lead-lag") { Description = "Use the three channels P, S and T as they are." };

    private static readonly Option<string> Kind = new Option<string>("--path")
    {
        Description = "The paper's path of scaled values, or that of their departures from the atlas.",
        DefaultValueFactory = _ => "paper",
    }.AcceptOnlyFromAmong("paper", "departure");

    private static readonly Option<string> Matrix = new("--matrix")
    {
        Description = "Write the terms to a NumPy file, with a row for every profile, and print only which profile each row is.",
        HelpName = $"FILE{MatrixEnding}",
    };

    private static readonly Option<OutputFormat> Format =
        OutputOptions.FormatOption("The form of the output.", "table", "csv", "json", "parquet");

    public static Command Create()
    {
        var command = new Command("signature", "Print the signature of each primary profile.")
        {
            Paths, Cycles, Order, NoLeadLag, Kind, Matrix, Format, OutOption.File,
        };
        ReadingOptions.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.FromResult(Run(parsed, cancellation)));
        return command.WithExamples(
            "argoqc signature D5900865_001.nc --order 2",
            "argoqc signature 5900865_prof.nc --cycle 1,2 --format parquet > terms.parquet",
            "argoqc signature dac/csiro --path departure --order 3 --matrix terms.npy --out rows.csv");
    }

    private static int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var signatures = Signatures(parsed);
        var cycles = Values.List(parsed, Cycles).Select(ParseCycle).ToHashSet();
        var absent = new SortedSet<int>(cycles);
        var paths = parsed.GetRequiredValue(Paths);
        var format = parsed.GetValue(Format);
        var output = OutputOptions.Open(format);
        using var matrix = OpenMatrix(parsed);
        var input = new InputReport();
        using var floats = input.Open(InputFiles.Find(paths), ReadingOptions.Get(parsed), cancellation);
        ISignatureWriter writer = matrix is null
            ? new SignatureWriter(signatures, format, output)
            : new SignatureMatrixWriter(signatures, matrix.Stream, format, output);

        // The printed terms have no column that tells a cycle's profiles apart.
        bool IsWanted(ProfileKey key) => (key.IsPrimary || matrix is not null) && (cycles.Count == 0 || cycles.Contains(key.Cycle));

        var lacking = 0;
        try
        {
            foreach (var ofFloat in floats.Floats())
            {
                foreach (var report in ofFloat.Reports.Where(report => IsWanted(report.Key)))
                {
                    absent.Remove(report.Key.Cycle);
                    cancellation.ThrowIfCancellationRequested();
                    if (!writer.TryWrite(report.Profile))
                    {
                        Messages.Write($"{FileOf(report, ofFloat)}: {report.Key} has no signature, as {signatures.CauseOfNoPath}");
                        lacking++;
                    }
                }
            }
        }
        finally
        {
            writer.Complete();
        }

        if (lacking > 0)
        {
            Messages.Write($"warning: found no signature for {lacking:N0} of the profiles, as {signatures.CauseOfNoPath}");
        }

        if (floats.FloatCount == 0)
        {
            return input.Status;
        }

        matrix?.Commit();
        if (absent.Count > 0)
        {
            input.Add(new FileProblem(paths is [var only] ? only : "the input", $"it has no cycle {string.Join(" or ", absent)}"));
        }

        return input.Status;
    }

    private static ProfileSignatures Signatures(ParseResult parsed)
    {
        var order = parsed.GetValue(Order);
        var leadLag = !parsed.GetValue(NoLeadLag);
        var most = leadLag ? MaxLeadLagOrder : MaxPlainOrder;
        if (order < 1 || order > most)
        {
            throw new UsageException($"{Order.Name} must be from 1 to {most}, not {order}.");
        }

        return new ProfileSignatures(Enum.Parse<PathKind>(parsed.GetRequiredValue(Kind), ignoreCase: true), order, leadLag);
    }

    private static AtomicFile? OpenMatrix(ParseResult parsed)
    {
        if (parsed.GetValue(Matrix) is not { } path)
        {
            return null;
        }

        // In `signature --matrix *.nc` the first input would be taken for the matrix, and overwritten.
        if (!path.EndsWith(MatrixEnding, StringComparison.OrdinalIgnoreCase))
        {
            throw new UsageException($"{Matrix.Name} takes a file whose name ends in {MatrixEnding}, not '{path}'.");
        }

        OutputFile.CheckWritable(Matrix.Name, path);
        return new AtomicFile(path);
    }

    private static string FileOf(ProfileReport report, FloatProfiles ofFloat) =>
        ofFloat.Sources.First(source => source.Reports.Contains(report)).File.Path;

    private static int ParseCycle(string text) =>
        int.TryParse(text, out var cycle) ? cycle : throw new UsageException($"{Cycles.Name} takes whole numbers, not '{text}'.");
}
