using System.CommandLine;
using ArgoQc.Argo.Profiles;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Rows;
using ArgoQc.Models.Training;
using ArgoQc.Ocean;

namespace ArgoQc.Cli.Commands;

/// <summary>Ocean quantities from the signatures of one profile, or of a pair.</summary>
internal static class DiagnoseCommand
{
    private const double DefaultReference = 1000;

    private static readonly Argument<string[]> Files = new("FILE")
    {
        Description = "One file that check reads, or two for the transport and distance between their profiles.",
        Arity = new ArgumentArity(1, 2),
    };

    private static readonly Option<string?> Cycle = new("--cycle")
    {
        Description = "The cycle to take from a file with many. Two make a pair: both from one file, or one from each.",
        HelpName = "N[,N]",
    };

    private static readonly Option<double?> ReferencePressure = new("--reference-pressure")
    {
        Description = $"The transport's level of no motion. [default: {DefaultReference}]",
        HelpName = "DBAR",
    };

    private static readonly Option<int> Order = new("--order")
    {
        Description = $"The length of the longest word in the distance, from 1 to {TrainingRecipe.MaximumOrder}.",
        HelpName = "N",
        DefaultValueFactory = _ => TrainingRecipe.PaperOrder,
    };

    private static readonly Option<bool> SkipFlagged =
        new("--skip-flagged") { Description = "Leave out levels that the file flags 3 or 4." };

    private static readonly Option<OutputFormat> Format = OutputOptions.FormatOption("The form of the output.", "table", "csv", "json");

    public static Command Create()
    {
        var command = new Command("diagnose", "Print heat and salt content from signatures; for two profiles, transport and distance too.")
        {
            Files, Cycle, ReferencePressure, Order, SkipFlagged, Format, OutOption.File,
        };
        ReadingOptions.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.FromResult(Run(parsed, cancellation)));
        return command.WithExamples(
            "argoqc diagnose D5900865_001.nc",
            "argoqc diagnose D5900865_001.nc D5900865_002.nc --reference-pressure 1500",
            "argoqc diagnose 5900865_prof.nc --cycle 1,2 --format json");
    }

    private static int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var files = parsed.GetRequiredValue(Files);
        var cycles = Cycles(parsed.GetValue(Cycle));
        var reference = parsed.GetValue(ReferencePressure) ?? DefaultReference;
        var order = parsed.GetValue(Order);
        CheckUsage(reference, order);
        var input = new InputReport();
        var read = Array.ConvertAll(files, file => (File: file, Reports: Read(file, input, parsed, cancellation)));
        var isPair = files.Length == 2 || cycles.Length == 2;
        var chosen = read[0].Reports.ConvertAll(report => (read[0].File, Report: report));
        if (isPair)
        {
            chosen = [.. One(read[0], cycles.FirstOrDefault()), .. One(read[^1], cycles.LastOrDefault())];
        }
        else if (cycles is [var cycle])
        {
            chosen = One(read[0], cycle);
        }

        var casts = chosen.Select(one => CastOf(one.File, one.Report, parsed.GetValue(SkipFlagged))).OfType<CompleteLevels>().ToList();
        var flagged = casts.Count(cast => cast.Flagged > 0);
        if (flagged > 0 && !parsed.GetValue(SkipFlagged))
        {
            var which = flagged == 1 ? $"{casts.First(cast => cast.Flagged > 0).Profile.Key} has" : $"{flagged} profiles have";
            Warn($"{which} levels flagged 3 or 4; {SkipFlagged.Name} leaves them out");
        }

        var pair = isPair && casts is [var a, var b] ? CastPair.Of(a, b, reference, order, Warn) : null;
        if (pair is { Transport: null })
        {
            Messages.Write($"no transport: {pair.Reason}");
        }

        new DiagnoseReport(casts, pair).Write(parsed.GetValue(Format));
        return casts.Count < chosen.Count || pair is { Transport: null } ? ExitStatus.Failed : input.Status;
    }

    private static void Warn(string warning) => Messages.Write($"warning: {warning}");

    private static void CheckUsage(double reference, int order)
    {
        if (!(reference > 0 && reference <= VolumePolynomial.Most.Pres))
        {
            throw new UsageException($"{ReferencePressure.Name} must be above 0 and at most {VolumePolynomial.Most.Pres} dbar.");
        }

        if (order is < 1 or > TrainingRecipe.MaximumOrder)
        {
            throw new UsageException($"{Order.Name} must be from 1 to {TrainingRecipe.MaximumOrder}, not {order}.");
        }
    }

    private static int?[] Cycles(string? text)
    {
        int?[] cycles = [.. text?.Split(',').Select(part => int.TryParse(part, out var cycle) ? cycle : (int?)null) ?? []];
        if (cycles.Length > 2 || cycles.Contains(null))
        {
            throw new UsageException($"{Cycle.Name} takes one number or two, as in 12 or 12,13, not '{text}'.");
        }

        return cycles;
    }

    private static List<ProfileReport> Read(string file, InputReport input, ParseResult parsed, CancellationToken cancellation)
    {
        using var floats = input.Open(InputFiles.Find([file]), ReadingOptions.Get(parsed), cancellation);
        return [.. floats.Floats().SelectMany(profiles => profiles.Reports).Where(report => report.Key.IsPrimary)];
    }

    /// <summary>The one profile meant, or none if the file gave none. Of a cycle's two directions it is the ascent.</summary>
    private static List<(string File, ProfileReport Report)> One((string File, List<ProfileReport> Reports) read, int? cycle)
    {
        var matches = read.Reports.Where(report => cycle is null || report.Key.Cycle == cycle)
            .GroupBy(report => (report.Key.Platform, report.Key.Cycle), (_, directions) => (read.File, directions.Last())).ToList();
        if (matches.Count == 1 || read.Reports.Count == 0)
        {
            return matches;
        }

        var held = $"cycles {read.Reports.Min(report => report.Key.Cycle)} to {read.Reports.Max(report => report.Key.Cycle)}";
        throw new UsageException(matches.DistinctBy(match => match.Item2.Key.Platform).Count() switch
        {
            0 => $"{read.File} has no cycle {cycle}; it holds some of the {held}.",
            1 => $"{read.File} holds {held}; choose with {Cycle.Name} N,N.",
            _ => $"{read.File} holds several floats; name a file of one.",
        });
    }

    private static CompleteLevels? CastOf(string file, ProfileReport report, bool skipFlagged)
    {
        try
        {
            return new CompleteLevels(report, skipFlagged);
        }
        catch (DiagnosisException error)
        {
            Messages.Write($"{file}: {error.Message}");
            return null;
        }
    }
}
