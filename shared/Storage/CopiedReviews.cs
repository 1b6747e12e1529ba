using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>
/// Turns the reviews of earlier releases into statements. Each held all of a profile's flags, with those of the review before it, so what
/// its reviewer said is where it differs from that one.
/// </summary>
internal static class CopiedReviews
{
    /// <summary>The first without them.</summary>
    public const int SchemaVersion = 9;

    // A range was copied to the profiles on the screen within this time, and to later ones as they came.
    private const int CopyingMilliseconds = 1000;

    // Nothing recorded what a reviewer saw. It is what is stored now if the decision is no newer than the review, or if the file is no
    // newer and a change of model or of an earlier cycle explains the decision.
    private const string IsSeen = """
        d.is_outdated = 0 AND (d.decided_at <= coalesce(g.reviewed_at, c.reviewed_at) OR (
            c.reviewed_at - coalesce(g.reviewed_at, c.reviewed_at) < @copying AND p.updated <= c.reviewed_at AND (
                EXISTS (SELECT 1 FROM promotions m WHERE coalesce(m.rolled_back_at, m.promoted_at) BETWEEN c.reviewed_at AND d.decided_at)
                OR EXISTS (
                    SELECT 1 FROM decisions e WHERE e.platform = c.platform AND e.cycle < c.cycle AND e.decided_at > c.reviewed_at))))
        """;

    private const string Select = $"""
        SELECT c.*, coalesce({IsSeen}, false) AS is_seen
        FROM copied_reviews c LEFT JOIN range_reviews g ON g.id = c.range_id
            LEFT JOIN decisions d ON (d.platform, d.cycle, d.direction, d.number) = (c.platform, c.cycle, c.direction, c.number)
            LEFT JOIN profiles p ON (p.platform, p.cycle, p.direction, p.number) = (c.platform, c.cycle, c.direction, c.number)
        ORDER BY c.sequence, c.reviewed_at
        """;

    public static async Task ConvertAsync(Session session)
    {
        var copies = await session.QueryAsync<CopyRow>(Select, new { Copying = CopyingMilliseconds });
        var transaction = new Transaction(session);
        foreach (var ofFloat in copies.GroupBy(copy => copy.Platform))
        {
            var span = new CycleSpan(ofFloat.Key);
            var decided = (await DecisionTable.LoadAsync(session, span)).ToDictionary(one => one.Report.Key);
            var profiles = ofFloat.GroupBy(copy => copy.Key).Where(alike => decided.ContainsKey(alike.Key)).ToList();
            await ReviewTable.InsertAsync(session, profiles.SelectMany(alike => OwnReviews([.. alike], decided[alike.Key])));
            await RangeReviewTable.InsertAsync(session, profiles.SelectMany(alike => RangeProfiles(alike, decided[alike.Key])));
            await ReviewIndex.RefreshAsync(transaction, [span]);
            await FaultGroupTable.RegroupAsync(transaction, [ofFloat.Key]);
            var changedAt = ofFloat.Max(copy => copy.UndoneAt ?? copy.ReviewedAt);
            await ChangeTable.AddAsync(transaction, profiles.Select(alike => alike.Key), changedAt);
        }

        await session.ExecuteAsync("DROP TABLE copied_reviews");
    }

    /// <summary>A range may have been copied to a profile several times, and subscribers know the last copy's id.</summary>
    private static IEnumerable<RangeProfileRow> RangeProfiles(IEnumerable<CopyRow> copies, DecidedProfile decided) =>
        copies.Where(copy => copy.RangeId is not null).GroupBy(copy => copy.RangeId ?? "").Select(ofRange => new RangeProfileRow
        {
            Key = decided.Report.Key,
            Id = ofRange.Last().Id,
            RangeId = ofRange.Key,
            Fingerprint = FingerprintSeen(ofRange.First(), decided.Report.Profile),
        });

    /// <param name="copies">One profile's, oldest first.</param>
    private static IEnumerable<Review> OwnReviews(List<CopyRow> copies, DecidedProfile decided) =>
        copies.Where(copy => copy.RangeId is null).Select(copy => Statement(copy, copies.FindLast(copy.Follows), decided));

    private static Review Statement(CopyRow copy, CopyRow? before, DecidedProfile decided)
    {
        var flags = ProfileCodec.UnpackFlags(copy.Flags);
        var levels = flags.Pres.Length;
        var isSameLength = levels == decided.Report.Profile.Levels;
        var ofFile = isSameLength ? decided.Report.Flags : null;
        var ofModel = isSameLength ? decided.Flags().AsReviewed(decided.Report.Profile) : LevelFlags.Blank(levels);
        before = before?.Flags.Length == copy.Flags.Length ? before : null;

        var old = before?.Over(ofFile) ?? FlagChange.Raise(ofFile, ofModel);
        var chosen = copy.Chosen();
        var chosenBefore = before?.Chosen() ?? LevelFlags.Blank(levels);
        var said = copy.Over(ofFile).Select((parameter, level, flag) =>
        {
            var isChosen = chosen.Of(parameter)[level] == flag && chosenBefore.Of(parameter)[level] != flag;
            return isChosen || flag != old.Of(parameter)[level] ? flag : Flag.Blank;
        });
        var accepts = before is null && copy.ChosenFlags is null;
        return new Review
        {
            Id = Guid.Parse(copy.Id),
            Key = copy.Key,
            Reviewer = copy.Reviewer,
            Note = copy.Note,
            Fingerprint = FingerprintSeen(copy, decided.Report.Profile),

            // A verdict that is only the earlier review's must go when that one is undone.
            Verdict = copy.Verdict == before?.Verdict ? null : copy.Verdict,
            Flags = accepts ? flags : said,
            Accepts = accepts,
            PositionFlag = copy.PositionQc == before?.PositionQc ? null : (Flag?)copy.PositionQc?[0],
            TimeFlag = copy.TimeQc == before?.TimeQc ? null : (Flag?)copy.TimeQc?[0],
            Sequence = copy.Sequence,
            ReviewedAt = copy.ReviewedAt,
            UndoneBy = copy.UndoneBy,
            UndoneAt = copy.UndoneAt,
        };
    }

    private static long? FingerprintSeen(CopyRow copy, Profile profile) =>
        copy.IsSeen && ProfileCodec.UnpackFlags(copy.Flags).Pres.Length == profile.Levels ? Review.FingerprintOf(profile) : null;

    private sealed record CopyRow : KeyRow
    {
        public required string Id { get; init; }

        public long Sequence { get; init; }

        public required string Reviewer { get; init; }

        public DateTime ReviewedAt { get; init; }

        public Verdict Verdict { get; init; }

        public required string Note { get; init; }

        public required byte[] Flags { get; init; }

        /// <summary>Those that were set outright, which alone could lower a file's own. Schema 1 has none.</summary>
        public byte[]? ChosenFlags { get; init; }

        public string? PositionQc { get; init; }

        public string? TimeQc { get; init; }

        public string? RangeId { get; init; }

        public string? UndoneBy { get; init; }

        public DateTime? UndoneAt { get; init; }

        public bool IsSeen { get; init; }

        /// <summary>Whether the other stood when this one was made.</summary>
        public bool Follows(CopyRow other) =>
            other.Sequence < Sequence && other.ReviewedAt <= ReviewedAt && (other.UndoneAt is null || other.UndoneAt > ReviewedAt);

        public LevelFlags Chosen() =>
            ChosenFlags is null ? LevelFlags.Blank(ProfileCodec.UnpackFlags(Flags).Pres.Length) : ProfileCodec.UnpackFlags(ChosenFlags);

        /// <summary>The flags that it gave a file.</summary>
        public LevelFlags Over(LevelFlags? ofFile)
        {
            var raised = FlagChange.Raise(ofFile, ProfileCodec.UnpackFlags(Flags));
            return Chosen().Select((parameter, level, flag) => flag is Flag.Blank or Flag.Missing ? raised.Of(parameter)[level] : flag);
        }
    }
}
