using System.Runtime.InteropServices;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage.Rows;

/// <summary>A row of <c>decisions</c>, less its levels.</summary>
internal record DecisionSummaryRow : KeyRow
{
    public long Revision { get; init; }

    public DateTime DecidedAt { get; init; }

    public DateTime? MeasuredTime { get; init; }

    public double? MeasuredLatitude { get; init; }

    public double? MeasuredLongitude { get; init; }

    public required string Centre { get; init; }

    public required string ModelId { get; init; }

    public Verdict Verdict { get; init; }

    public double? Score { get; init; }

    public required string Reason { get; init; }

    public string? Wording { get; init; }

    public long TestsRun { get; init; }

    public long TestsFailed { get; init; }

    public long TestsOverruled { get; init; }

    public string? PositionQc { get; init; }

    public string? TimeQc { get; init; }

    public string? Fault { get; init; }

    public string? Findings { get; init; }

    public double? PsalCorrection { get; init; }

    public double? PsalCorrectionError { get; init; }

    public Decision ToDecision() => new(ModelId, Verdict, Score, Reason)
    {
        TestsRun = TestsRun,
        TestsFailed = TestsFailed,
        TestsOverruled = TestsOverruled,
        PositionFlag = (Flag?)PositionQc?[0],
        TimeFlag = (Flag?)TimeQc?[0],
        Findings = StoredFindings.Read(Findings, Fault, Reason),
        PsalCorrection = PsalCorrection,
        PsalCorrectionError = PsalCorrectionError,
    };
}

/// <summary>A whole row of <c>decisions</c>.</summary>
internal sealed record DecisionRow : DecisionSummaryRow
{
    public byte[]? Flags { get; init; }

    /// <summary>The temperatures' scores, then the salinities'.</summary>
    public byte[]? LevelScores { get; init; }

    public int RulesVersion { get; init; } = QcModel.RulesVersion;

    /// <summary>Whether the profile has been revised since. Its next decision is then a change, even if it says the same.</summary>
    public bool IsOutdated { get; init; }

    public static DecisionRow Of(DecidedProfile decided, long revision, DateTime now)
    {
        var profile = decided.Report.Profile;
        var decision = decided.Decision;
        var isFlagged = decision.Verdict.IsAlarm();
        return new DecisionRow
        {
            Key = profile.Key,
            Revision = revision,
            DecidedAt = now,
            MeasuredTime = profile.Time,
            MeasuredLatitude = profile.Latitude,
            MeasuredLongitude = profile.Longitude,
            Centre = DataCentres.Folder(decided.Report.DataCentre),
            ModelId = decision.ModelId,
            Verdict = decision.Verdict,
            Score = decision.Score,
            Reason = decision.Reason,
            Wording = isFlagged ? CountTable.Wording(decision.Reason) : null,
            TestsRun = decision.TestsRun,
            TestsFailed = decision.TestsFailed,
            TestsOverruled = decision.TestsOverruled,
            PositionQc = ((char?)decision.PositionFlag)?.ToString(),
            TimeQc = ((char?)decision.TimeFlag)?.ToString(),
            Fault = decision.Fault?.ToWord(),
            Findings = StoredFindings.Write(decision.Findings),
            PsalCorrection = decision.PsalCorrection,
            PsalCorrectionError = decision.PsalCorrectionError,
            Flags = decision.Levels is null ? null : ProfileCodec.PackFlags(decision.Levels.Flags),
            LevelScores = decision.Levels is null ? null : PackScores(decision.Levels),
        };
    }

    /// <summary>A revised profile keeps its old decision until the new one comes, and the old flags may not fit its levels.</summary>
    public StoredDecision Join(ProfileReport report)
    {
        var decision = ToDecision();
        var scores = MemoryMarshal.Cast<byte, float>(LevelScores);
        var count = report.Profile.Levels;
        if (Flags is not null && scores.Length == 2 * count)
        {
            var levels = new LevelDecisions(ProfileCodec.UnpackFlags(Flags), scores[..count].ToArray(), scores[count..].ToArray());
            decision = decision with { Levels = levels };
        }

        return new StoredDecision(Revision, new DecidedProfile(report, decision)) { IsOutdated = IsOutdated };
    }

    public bool Repeats(DecisionRow earlier)
    {
        var alike = earlier with
        {
            Revision = Revision,
            DecidedAt = DecidedAt,
            RulesVersion = RulesVersion,
            Flags = Flags,
            LevelScores = LevelScores,
        };
        return alike == this && Flags.AsSpan().SequenceEqual(earlier.Flags);
    }

    private static byte[] PackScores(LevelDecisions levels) =>
        [.. MemoryMarshal.AsBytes<float>(levels.TempScores), .. MemoryMarshal.AsBytes<float>(levels.PsalScores)];
}
