using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Reading.Containers;

namespace ArgoQc.Formats.Writing;

/// <summary>An input handed back with flags: an Argo NetCDF file as such, and any other form as a CSV table of its levels.</summary>
/// <param name="Path">Relative, with slashes, and safe to join to a folder whatever an archive called its member.</param>
public sealed record FlaggedCopy(string Path, byte[] Content, CopyResult Result)
{
    /// <summary>Makes a copy for each file with profiles in an input, which may be an archive. It works in memory alone.</summary>
    /// <param name="decide">The decision on a profile of this input.</param>
    /// <param name="save">Gets each copy as soon as it is made.</param>
    /// <param name="review">The review of a profile, if it has one.</param>
    /// <returns>The files that were read but could not be copied.</returns>
    /// <exception cref="UnreadableFileException">The input as a whole cannot be read.</exception>
    public static List<FileProblem> Make(
        string name, byte[] content, ReadOptions options, Func<ProfileReport, Decision> decide, DateTime now, Action<FlaggedCopy> save,
        Func<ProfileReport, ReviewerFlags?>? review = null)
    {
        var problems = new List<FileProblem>();
        var top = Safe(name == InputFile.StandardInput ? "table" : System.IO.Path.GetFileName(name));

        // Members that cannot be read were reported when the input was first read.
        Unpacker.Visit(name, content, (member, bytes) =>
        {
            var reports = ProfileReader.ReadPlain(member.Length == 0 ? name : member, bytes, options, []);
            var path = member.Length == 0 ? Unpacked(top) : $"{Without(Unpacked(top), ".zip", ".tar", ".tgz")}/{Unpacked(Safe(member))}";
            try
            {
                var decided = reports.ConvertAll(report => new DecidedProfile(report, decide(report)));
                var outcomes = decided.ConvertAll(one => Outcome(one, review?.Invoke(one.Report)));
                save(ArgoFileFlagger.Copy(bytes, outcomes, now) is var (flagged, result)
                    ? new FlaggedCopy(path, flagged, result)
                    : new FlaggedCopy($"{path}.flags.csv", ToTable(decided, review), ResultOfTable(decided)));
            }
            catch (InvalidDataException error)
            {
                problems.Add(new FileProblem(member.Length == 0 ? name : $"{name}/{member}", $"no flagged copy: {error.Message}"));
            }
        });
        return problems;
    }

    private static QcOutcome? Outcome(DecidedProfile decided, ReviewerFlags? review)
    {
        var decision = decided.Decision;
        var isOffset = decision.Fault is FaultKind.SalinityOffset or FaultKind.SalinitySensor;
        var outcome = new QcOutcome
        {
            Report = decided.Report,
            Flags = decided.Flags(),
            PositionFlag = decision.PositionFlag,
            TimeFlag = decision.TimeFlag,
            TestsRun = decision.TestsRun,
            TestsFailed = decision.TestsFailed & ~decision.TestsOverruled,
            Correction = isOffset && decision.PsalCorrection is { } size ? (size, decision.PsalCorrectionError ?? 0) : null,
            Reference = decision.ModelId,
            Review = review,
        };
        var isJudged = decision.Verdict != Verdict.Unscored || decision.Levels is not null || outcome.TestsFailed != 0;
        return isJudged || review is not null ? outcome : null;
    }

    private static CopyResult ResultOfTable(List<DecidedProfile> profiles) =>
        profiles.Exists(one => one.Decision.Verdict is Verdict.Suspect or Verdict.Bad) ? CopyResult.Changed : CopyResult.NothingToFlag;

    private static byte[] ToTable(List<DecidedProfile> profiles, Func<ProfileReport, ReviewerFlags?>? review)
    {
        using var table = new MemoryStream();
        var writer = DecisionWriter.CreateForFlaggedTable(table);
        foreach (var decided in profiles)
        {
            writer.Write(review?.Invoke(decided.Report) is { } reviewed ? Overlay(decided, reviewed) : decided);
        }

        writer.Complete();
        return table.ToArray();
    }

    /// <summary>A table has no history, so the review's flags take the model's place and the reason names the reviewer.</summary>
    private static DecidedProfile Overlay(DecidedProfile decided, ReviewerFlags review)
    {
        var decision = decided.WithFlags(review.Levels ?? decided.Flags()).Decision.WithReason($"flags reviewed by {review.Reviewer}");
        decision = decision with
        {
            PositionFlag = review.Position ?? decision.PositionFlag,
            TimeFlag = review.Time ?? decision.TimeFlag,
        };
        return decided with { Decision = decision };
    }

    private static string Unpacked(string path) => Without(path, ".gz");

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
