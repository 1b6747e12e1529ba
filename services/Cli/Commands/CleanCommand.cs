using System.CommandLine;
using ArgoQc.Argo;
using ArgoQc.Checking;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Exporting;
using ArgoQc.Formats;
using ArgoQc.Formats.Cleaning;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Rows;

namespace ArgoQc.Cli.Commands;

/// <summary>Gives out the usable values of files, or of the store.</summary>
internal static class CleanCommand
{
    // A NetCDF file's title lies within this many bytes of its start.
    private const int TitleWithin = 1024;

    private const int FloatsNamed = 10;

    private static readonly Argument<string[]> Paths = new("PATH")
    {
        Description = "Files, folders, archives or patterns; - is standard input. Without one, the store's profiles.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<OutputFormat> Format =
        OutputOptions.FormatOption("The form of the output.", "table", "csv", "json", "parquet", "netcdf");

    private static readonly Option<bool> Calibrate = new("--calibrate")
    {
        Description = "Correct salinity with hindsight, as calibrate does, and drop what is beyond correction.",
    };

    public static Command Create()
    {
        var command = new Command("clean", "Give only the usable values, adjusted and corrected, as NetCDF, Parquet or CSV.")
        {
            Paths, OutOption.File, Format, Calibrate, ExclusionOption.File,
        };
        ModelOptions.AddTo(command);
        ReadingOptions.AddTo(command);
        FilterOptions.AddTo(command);
        ChangeOptions.AddTo(command);
        PipelineOptions.AddStoreTo(command);
        command.SetAction(RunAsync);
        return command.WithExamples(
            "argoqc clean dac/incois --out incois.nc",
            "argoqc clean dac/incois --calibrate --out reanalysis.nc",
            "argoqc clean --from 2026-01-01 --region 20,-60,130,30 --out indian.parquet",
            "argoqc clean --after 0 --out everything.csv");
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        RefuseForeignNetCdf(parsed.GetValue(OutOption.File));
        return parsed.GetValue(Paths) is [_, ..] paths ? OfFiles(parsed, paths, cancellation) : await OfStoreAsync(parsed, cancellation);
    }

    private static int OfFiles(ParseResult parsed, string[] paths, CancellationToken cancellation)
    {
        if (ChangeOptions.IsGiven(parsed))
        {
            throw new UsageException("--after and --since pick changes in the store, so they take no PATH.");
        }

        var filter = FilterOptions.Get(parsed);
        var exclusions = ExclusionOption.Get(parsed);
        var output = OutputOptions.Open(parsed.GetValue(Format));
        var model = ModelOptions.ResolveInBackground(parsed, cancellation);
        var input = new InputReport();
        using var floats = input.Open(InputFiles.Find(paths), ReadingOptions.Get(parsed), cancellation);
        var source = $"{floats.FileCount:N0} {(floats.FileCount == 1 ? "file" : "files")}, model {model.Value.Id}";
        using var writer = new CleanWriter(Layout(parsed, source), output);
        using var progress = ResultFile.IsTerminal ? null : new ProgressLine();
        var cleaning = new FileCleaning(model.Value, filter, exclusions);
        ProfileCalibrations? calibrations = null;
        if (parsed.GetValue(Calibrate))
        {
            calibrations = cleaning.WriteCalibrated(floats, writer, progress, cancellation);
        }
        else
        {
            cleaning.Write(floats, writer, progress, cancellation);
        }

        Complete(writer, calibrations);
        return input.Status;
    }

    private static async Task<int> OfStoreAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var calibrates = parsed.GetValue(Calibrate);
        if (calibrates && ChangeOptions.IsGiven(parsed))
        {
            throw new UsageException(
                $"{Calibrate.Name} takes no --after or --since: a new cycle moves the calibration of earlier, unchanged ones.");
        }

        if (ModelOptions.IsGiven(parsed))
        {
            Messages.Write("warning: without a PATH the stored decisions hold, whatever model the options name");
        }

        var selection = new Selection(FilterOptions.Get(parsed)) { Exclusions = ExclusionOption.Get(parsed) };
        var output = OutputOptions.Open(parsed.GetValue(Format));
        await using var store = PipelineOptions.OpenExistingStore(parsed);
        var changes = await ChangeOptions.GetAsync(parsed, store, cancellation);
        var layout = Layout(parsed, "the store's decisions and reviews") with
        {
            HasChange = changes is not null,
            HasEmptyProfiles = changes is { After: > 0 } || parsed.GetValue<string>("--since") is not null,
        };
        using var writer = new CleanWriter(layout, output);
        using var progress = ResultFile.IsTerminal ? null : new ProgressLine();
        selection = selection with { Changes = changes };
        var calibrations = calibrates ? await StoreCleaning.CalibrateAsync(store, selection, progress, cancellation) : null;
        var leftOut = await StoreCleaning.WriteAsync(store, selection, calibrations, writer, progress, cancellation);
        Complete(writer, calibrations);
        return Report(leftOut, waiting: await store.Pending.CountAllAsync(cancellation));
    }

    private static CleanLayout Layout(ParseResult parsed, string source)
    {
        var now = TimeProvider.System.GetUtcNow().UtcDateTime.ToString(RowWriter.TimeFormat);
        var command = parsed.GetValue(Calibrate) ? $"clean {Calibrate.Name}" : "clean";
        return new CleanLayout(parsed.GetValue(Format), History: $"{now} argoqc {Product.Version} {command}, from {source}");
    }

    private static void Complete(CleanWriter writer, ProfileCalibrations? calibrations)
    {
        writer.Complete();
        foreach (var line in writer.Tally.Describe())
        {
            Messages.Write(line);
        }

        if (calibrations is not null)
        {
            Messages.Write(Describe(calibrations));
        }
    }

    private static string Describe(ProfileCalibrations calibrations)
    {
        var untold = calibrations.Untold;
        var told = $"calibrated {calibrations.Told:N0} of {calibrations.Told + untold.Count:N0} floats with real-time profiles";
        if (untold.Count == 0)
        {
            return told;
        }

        var named = PlainText.OneLine(string.Join(", ", untold.Take(FloatsNamed)));
        var more = untold.Count > FloatsNamed ? $" and {untold.Count - FloatsNamed:N0} more" : "";
        return $"{told}; the real-time correction stays where the calibration cannot be told: {named}{more}";
    }

    private static int Report(StoreCleaning leftOut, long waiting)
    {
        if (leftOut.Outdated > 0)
        {
            Messages.Write($"warning: left out {leftOut.Outdated:N0} profiles whose revised values await their decision");
        }

        if (waiting > 0)
        {
            Messages.Write($"warning: {waiting:N0} profiles still wait for a decision, or for a new one; see 'argoqc status'");
        }

        if (leftOut.LackingAdjusted == 0)
        {
            return ExitStatus.Done;
        }

        Messages.Write(
            $"left out {leftOut.LackingAdjusted:N0} profiles that an earlier release stored without their adjusted values; "
            + "'argoqc replay' on the same sources fills those in");
        return ExitStatus.Failed;
    }

    /// <summary>In <c>clean --out *.nc</c> the first input would be taken for the result, and overwritten.</summary>
    private static void RefuseForeignNetCdf(string? path)
    {
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
        {
            return;
        }

        using var file = File.OpenRead(path);
        var start = new byte[TitleWithin];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (CleanWriter.IsForeignNetCdf(start))
        {
            throw new UsageException($"{OutOption.File.Name} replaces only a NetCDF file that clean wrote, not '{path}'.");
        }
    }
}
