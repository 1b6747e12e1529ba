using System.CommandLine;
using System.Text;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Fetcher.Gathering;
using ArgoQc.Fetcher.Gdac;
using ArgoQc.Formats.Writing;

namespace ArgoQc.Cli.Commands;

internal static class GatherCommand
{
    private static readonly Argument<string> Folder = new("DIR") { Description = "Where the files go. Those that it holds are kept." };

    private static readonly Option<string> Source =
        new("--source") { Description = "A GDAC or a local mirror. The default is Ifremer's.", HelpName = "URL|DIR" };

    private static readonly Option<string> List = new("--list")
    {
        Description = "The floats and cycles to gather. The default is those that the bundled models learned from.",
        HelpName = "FILE",
    };

    private static readonly Option<int?> Sample = new("--sample")
    {
        Description = "In place of a list, draw this many floats, balanced over oceans, centres and years.",
        HelpName = "FLOATS",
    };

    private static readonly Option<int> Seed = new("--seed") { Description = "Draw another sample.", HelpName = "N" };

    private static readonly Option<string> SaveList =
        new("--save-list") { Description = "Write what was chosen as a list for --list.", HelpName = "FILE" };

    public static Command Create()
    {
        var command = new Command("gather", "Copy a training set of delayed-mode profiles from a GDAC. Run it again to resume.")
        {
            Folder, Source, List, Sample, Seed, SaveList,
        };
        command.SetAction(RunAsync);
        return command.WithExamples(
            "argoqc gather training && argoqc train training",
            "argoqc gather ocean --source /data/gdac --sample 1000 --save-list ocean.csv");
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var source = parsed.GetValue(Source) ?? GdacClient.Ifremer;
        UsageException.ThrowIfAny(GdacClient.ValidationError(source));
        var floats = Values.Count(parsed, Sample, least: 1, most: 1_000_000);
        if (floats is not null && parsed.GetValue(List) is not null)
        {
            throw new UsageException($"Give {List.Name} or {Sample.Name}, not both.");
        }

        var listToSave = parsed.GetValue(SaveList);
        if (listToSave is not null)
        {
            OutputFile.CheckWritable(SaveList.Name, listToSave);
        }

        var input = new InputReport();
        using var progress = new ProgressLine();
        var gatherer = new Gatherer(source, parsed.GetRequiredValue(Folder), input.Add, progress);
        var gathered = floats is null
            ? await ByListAsync(gatherer, parsed.GetValue(List), cancellation)
            : await gatherer.BySampleAsync(floats.Value, parsed.GetValue(Seed), cancellation);
        if (gathered.Chosen.Count == 0)
        {
            throw new IOException($"{GdacClient.NameOf(source)}: its index has none of the wanted profiles in delayed mode");
        }

        if (listToSave is not null)
        {
            AtomicFile.Write(listToSave, Encoding.UTF8.GetBytes(gathered.Chosen.ToCsv()));
        }

        Messages.Write($"fetched {gathered.Fetched:N0} files, had {gathered.HadAlready:N0} already");
        return input.Status;
    }

    private static async Task<Gathered> ByListAsync(Gatherer gatherer, string? path, CancellationToken cancellation)
    {
        var list = path is null ? TrainingList.Bundled() : Read(path);
        var gathered = await gatherer.ByListAsync(list, cancellation);
        if (list.Count - gathered.Chosen.Count is > 0 and var absent)
        {
            Messages.Write($"warning: {absent:N0} of the {list.Count:N0} listed cycles have no delayed-mode file in the index");
        }

        return gathered;
    }

    private static TrainingList Read(string path)
    {
        using var file = File.OpenRead(path);
        return TrainingList.Read(path, file);
    }
}
