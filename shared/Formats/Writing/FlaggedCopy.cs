using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Reading.Containers;
using ArgoQc.Formats.Reading.Layouts;
using ArgoQc.Formats.Writing.Drafts;
using ArgoQc.Reviews;

namespace ArgoQc.Formats.Writing;

/// <summary>An input handed back with flags: a NetCDF file as such, and any other form as a CSV table of its levels.</summary>
/// <param name="Path">Relative, with slashes, and safe to join to a folder whatever an archive called its member.</param>
public sealed record FlaggedCopy(string Path, byte[] Content, CopyResult Result)
{
    public const string TableEnding = ".flags.csv";

    /// <summary>Makes a copy for each file with profiles in an input, which may be an archive. It works in memory alone.</summary>
    /// <param name="decide">The decision on a profile of this input.</param>
    /// <param name="save">Gets each copy as soon as it is made.</param>
    /// <param name="reviewsOf">Null if no profile has any.</param>
    /// <param name="drafts">Makes the copies draft delayed-mode files. A file with nothing to draft then has none.</param>
    /// <returns>The files that were read but could not be copied.</returns>
    /// <exception cref="UnreadableFileException">The input as a whole cannot be read.</exception>
    public static List<FileProblem> Make(
        string name, byte[] content, ReadOptions options, Func<ProfileReport, Decision> decide, DateTime now, Action<FlaggedCopy> save,
        Func<ProfileKey, IReadOnlyList<Review>>? reviewsOf = null, DraftPlan? drafts = null)
    {
        var problems = new List<FileProblem>();
        var top = Safe(name == InputFile.StandardInput ? "table" : System.IO.Path.GetFileName(name));

        // Members that cannot be read were reported when the input was first read.
        Unpacker.Visit(name, content, (member, bytes) =>
        {
            var reports = ProfileReader.ReadPlain(member.Length == 0 ? name : member, bytes, options, []);
            var path = member.Length == 0 ? Unpacked(top) : $"{FolderOf(top)}/{Unpacked(Safe(member))}";
            var source = member.Length == 0 ? name : $"{name}/{member}";
            try
            {
                var outcomes = reports.ConvertAll(
                    report => new QcOutcome(new DecidedProfile(report, decide(report)), reviewsOf?.Invoke(report.Key) ?? []));
                var file = NetCdfFile.Open(bytes);
                if (drafts is null)
                {
                    save(file is null ? ToTable(path, outcomes) : ToNetCdf(path, file, options, outcomes, now));
                }
                else if (outcomes.Exists(outcome => drafts.CalibrationFor(outcome.Report) is not null))
                {
                    if (file is not null && ArgoFileDrafter.IsCoreFile(file))
                    {
                        save(ToDraft(path, file, outcomes, drafts, now));
                    }
                    else
                    {
                        problems.Add(new FileProblem(source, "no draft: it is not an Argo core profile file", ProblemKind.Warning));
                    }
                }
            }
            catch (InvalidDataException error)
            {
                problems.Add(new FileProblem(source, $"no {Noun(drafts)}: {error.Message}"));
            }
        });
        return problems;
    }

    /// <summary>What messages call a copy.</summary>
    public static string Noun(DraftPlan? drafts) => drafts is null ? "flagged copy" : "draft";

    private static FlaggedCopy ToDraft(string path, NetCdfFile file, List<QcOutcome> outcomes, DraftPlan plan, DateTime now)
    {
        if (ArgoFileDrafter.NameOf(outcomes.Select(outcome => outcome.Report.Key)) is { } name)
        {
            var folder = path[..(path.LastIndexOf('/') + 1)];
            path = folder + Safe(name);
        }

        return new FlaggedCopy(path, ArgoFileDrafter.Draft(file, outcomes, plan, now), CopyResult.Changed);
    }

    private static FlaggedCopy ToNetCdf(string path, NetCdfFile file, ReadOptions options, List<QcOutcome> outcomes, DateTime now)
    {
        var judged = outcomes.ConvertAll(outcome => outcome.IsJudged ? outcome : null);
        var (content, result) = NetCdfProfiles.IsArgoFile(file.Dataset)
            ? ArgoFileFlagger.Copy(file, judged, now)
            : CfFileFlagger.Copy(file, options, judged, now);
        return new FlaggedCopy(path, content, result);
    }

    private static FlaggedCopy ToTable(string path, List<QcOutcome> outcomes)
    {
        using var table = new MemoryStream();
        var writer = DecisionWriter.CreateForFlaggedTable(table);
        outcomes.ForEach(outcome => writer.Write(WithFinalFlags(outcome)));
        writer.Complete();
        var isFlagged = outcomes.Exists(outcome => outcome.Decision.Verdict.IsAlarm());
        return new FlaggedCopy(path + TableEnding, table.ToArray(), isFlagged ? CopyResult.Changed : CopyResult.NothingToFlag);
    }

    /// <summary>A table has no history, so the final flags take the model's place and the reason names the reviewer.</summary>
    private static DecidedProfile WithFinalFlags(QcOutcome outcome)
    {
        var final = FinalFlags.Of(outcome.Decided, outcome.Reviews);
        var decision = outcome.Decided.WithFlags(final.Levels).Decision with { PositionFlag = final.Position, TimeFlag = final.Time };
        if (ReviewSummary.Of(outcome.Decided, outcome.Reviews) is { } reviewed)
        {
            decision = decision.WithReason($"flags reviewed by {reviewed.Latest.Reviewer}");
        }

        return outcome.Decided with { Decision = decision };
    }

    private static string Unpacked(string path) => Without(path, ".gz", ".bz2");

    private static string FolderOf(string archive) => Without(Unpacked(archive), ".zip", ".tar", ".tgz", ".tbz2", ".tbz");

    private static string Without(string path, params string[] endings)
    {
        var found = Array.Find(endings, ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
        if (found is null)
        {
            return path;
        }

        var stem = path[..^found.Length].TrimEnd('.');
        return stem.Length > 0 ? stem : path;
    }

    private static string Safe(string path)
    {
        var parts = path.Split('/', '\\')
            .Select(part => string.Concat(part.Select(letter => char.IsControl(letter) || "<>:\"|?*".Contains(letter) ? '_' : letter)))
            .Where(part => part.Trim('.', ' ').Length > 0);
        return string.Join('/', parts.DefaultIfEmpty("file"));
    }
}
