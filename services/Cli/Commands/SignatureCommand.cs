using System.CommandLine;
using ArgoQc.Checking;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Rows;

namespace ArgoQc.Cli.Commands;

internal static class SignatureCommand
{
    // Two million terms for each profile.
    private const int MaxOrder = 8;

    private static readonly Argument<string> File = new("FILE") { Description = "Any file that check reads; - is standard input." };

    private static readonly Option<int> Order = new("--order")
    {
        Description = $"The length of the longest word, from 1 to {MaxOrder}.",
        HelpName = "N",
        DefaultValueFactory = _ => 6,
    };

    private static readonly Option<string[]> Cycles = new("--cycle") { Description = "Only these cycles.", HelpName = "N,..." };

    private static readonly Option<bool> NoLeadLag =
        new("--no-lead-lag") { Description = "Use the three channels P, S and T as they are." };

    private static readonly Option<OutputFormat> Format =
        OutputOptions.FormatOption("The form of the output.", "table", "csv", "json", "parquet");

    public static Command Create()
    {
        var command = new Command("signature", "Print the signature of each primary profile in a file.")
        {
            File, Cycles, Order, NoLeadLag, Format, OutOption.File,
        };
        ReadingOptions.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.FromResult(Run(parsed, cancellation)));
        return command.WithExamples(
            "argoqc signature D5900865_001.nc --order 2", "argoqc signature 5900865_prof.nc --cycle 1,2 --format parquet > terms.parquet");
    }

    private static int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var order = parsed.GetValue(Order);
        if (order is < 1 or > MaxOrder)
        {
            throw new UsageException($"{Order.Name} must be from 1 to {MaxOrder}, not {order}.");
        }

        var cycles = Values.List(parsed, Cycles).Select(ParseCycle).ToHashSet();
        var absent = new SortedSet<int>(cycles);
        var file = parsed.GetRequiredValue(File);
        var format = parsed.GetValue(Format);
        var output = OutputOptions.Open(format);
        var input = new InputReport();
        using var floats = input.Open(InputFiles.Find([file]), ReadingOptions.Get(parsed), cancellation);
        var writer = new SignatureWriter(format, order, leadLag: !parsed.GetValue(NoLeadLag), output);
        try
        {
            var primaries = floats.Floats().SelectMany(profiles => profiles.Reports).Where(report => report.Key.IsPrimary);
            foreach (var report in primaries.Where(report => cycles.Count == 0 || cycles.Contains(report.Key.Cycle)))
            {
                absent.Remove(report.Key.Cycle);
                cancellation.ThrowIfCancellationRequested();
                if (!writer.TryWrite(report.Profile))
                {
                    Messages.Write($"{file}: {report.Key} has no signature, as no level has pressure, temperature and salinity");
                }
            }
        }
        finally
        {
            writer.Complete();
        }

        if (absent.Count > 0 && floats.FloatCount > 0)
        {
            input.Add(new FileProblem(file, $"it has no cycle {string.Join(" or ", absent)}"));
        }

        return input.Status;
    }

    private static int ParseCycle(string text) =>
        int.TryParse(text, out var cycle) ? cycle : throw new UsageException($"{Cycles.Name} takes whole numbers, not '{text}'.");
}
