using System.Globalization;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Reading.Layouts;
using ArgoQc.NetCdf;
using ArgoQc.Reviews;

namespace ArgoQc.Formats.Writing;

/// <summary>Makes the flagged copy of an Argo profile file: flags, grades, DATE_UPDATE and HISTORY change, and nothing else.</summary>
internal sealed class ArgoFileFlagger
{
    public const string Adjusted = "_ADJUSTED";

    private const string Software = "AQC";
    private const string ReviewSoftware = "AQCR";
    private const int ReferenceWidth = 64;

    private readonly Dataset _dataset;
    private readonly DatasetEditor _editor;
    private readonly Dimension _profiles;
    private readonly int _depth;

    private ArgoFileFlagger(Dataset dataset, Dimension profiles, int depth)
    {
        _dataset = dataset;
        _editor = new DatasetEditor(dataset);
        _profiles = profiles;
        _depth = depth;
    }

    /// <param name="file">One in Argo's own layout.</param>
    /// <param name="outcomes">One for each profile in the file's order; null leaves it alone, as delayed mode does too.</param>
    /// <exception cref="InvalidDataException">The file is damaged in a part that only the copy needs.</exception>
    public static (byte[] Content, CopyResult Result) Copy(NetCdfFile file, IReadOnlyList<QcOutcome?> outcomes, DateTime now)
    {
        var (content, dataset, classic) = file;
        if (dataset["PRES"]?.Dimensions is not [var profiles, var levels])
        {
            throw new InvalidDataException("PRES does not have the shape that Argo gives it");
        }

        var open = outcomes.Select(outcome => outcome is { Report.DataMode: not 'D' } ? outcome : null).ToList();
        if (open.TrueForAll(outcome => outcome is null))
        {
            var isReviewed = outcomes.Any(outcome => outcome is not null) || dataset["DATA_MODE"]?.Text().All(mode => mode == 'D') == true;
            return (content, isReviewed ? CopyResult.DelayedMode : CopyResult.NothingToFlag);
        }

        var flagger = new ArgoFileFlagger(dataset, profiles, levels.Length);
        flagger.AddMissingVariables(levels);
        var date = flagger.Stamp(now);
        var records = open.Select((outcome, profile) => outcome is null ? [] : flagger.Apply(profile, outcome)).ToList();
        flagger.AppendHistory(records, open, date);
        var isChanged = records.Exists(ofProfile => ofProfile.Exists(record => record.Action == "CF"));
        return (flagger._editor.Save(classic, content), isChanged ? CopyResult.Changed : CopyResult.NothingToFlag);
    }

    private void AddMissingVariables(Dimension levels)
    {
        var missing = new DatasetBuilder();
        var conventions = new NetCdfAttribute("conventions", FlagVariable.Conventions);
        if (_dataset["DATE_UPDATE"] is null)
        {
            var characters = DatasetBuilder.Characters(NetCdfProfiles.DateFormat.Length);
            missing.AddText("DATE_UPDATE", "Date of update of this file", [characters], []);
        }

        // A file without flags for its levels may lack those of the position and the date too.
        foreach (var name in LevelValues.Parameters.Where(name => _dataset[name] is not null && _dataset[$"{name}_QC"] is null))
        {
            missing.AddText($"{name}_QC", "quality flag", [_profiles, levels], [], conventions);
            missing.AddText($"PROFILE_{name}_QC", $"Global quality flag of {name} profile", [_profiles], []);
            missing.AddText("POSITION_QC", "Quality on position (latitude and longitude)", [_profiles], [], conventions);
            missing.AddText("JULD_QC", "Quality on date and time", [_profiles], [], conventions);
        }

        _editor.AddMissing(missing.Build());
    }

    /// <summary>The copy must supersede its original, even if that was stamped by a clock that ran ahead.</summary>
    private string Stamp(DateTime now)
    {
        var isDated =
            DateTime.TryParseExact(_dataset["DATE_UPDATE"]?.Text(), NetCdfProfiles.DateFormat, null, DateTimeStyles.None, out var before);
        var isAhead = isDated && before.Year < 9999 && before.AddSeconds(1) > now;
        var updated = isAhead ? before.AddSeconds(1) : now;
        var date = updated.ToString(NetCdfProfiles.DateFormat);
        _editor.Set("DATE_UPDATE", index: 0, cells: 1, date);
        return date;
    }

    /// <summary>The model's changes come first, and then each review's under its reviewer's name.</summary>
    private List<HistoryRecord> Apply(int profile, QcOutcome outcome)
    {
        List<HistoryRecord> records =
            [new("QCP$", Tests: $"{outcome.Decision.TestsRun:X}"), new("QCF$", Tests: $"{outcome.TestsFailed:X}")];
        var reviews = Review.Standing(outcome.Reviews);
        var raw = outcome.Report.Flags;
        var adjusted = outcome.Report.Adjusted?.Flags;
        for (var count = 0; count <= reviews.Count; count++)
        {
            var review = count == 0 ? null : reviews[count - 1];
            var final = FinalFlags.InRealTime(outcome.Decided, reviews[..count]);
            var changes = ChangeLevels(profile, outcome, FlagChange.Differences(raw, final.Levels));
            raw = final.Levels;
            if (AdjustedFlags.ForFile(outcome.Decided, reviews[..count]) is { } finalAdjusted)
            {
                changes.AddRange(ChangeLevels(profile, outcome, FlagChange.Differences(adjusted, finalAdjusted), Adjusted));
                adjusted = finalAdjusted;
            }

            changes.AddRange(ChangeStationFlag("JULD_QC", "DAT$", profile, final.Time, isReviewed: review?.TimeFlag is not null));
            changes.AddRange(
                ChangeStationFlag("POSITION_QC", "POS$", profile, final.Position, isReviewed: review?.PositionFlag is not null));
            records.AddRange(changes.Select(record => record with { Reviewer = review?.Reviewer }));
        }

        return records;
    }

    private Flag[] FlagsOf(string name, int profile) =>
        LevelValues.ReadFlags(_editor.Result[name], _profiles.Length * _depth, profile * _depth, _depth);

    /// <param name="suffix">Empty for the raw flags.</param>
    private List<HistoryRecord> ChangeLevels(int profile, QcOutcome outcome, List<FlagChange> proposed, string suffix = "")
    {
        List<HistoryRecord> records = [];

        // In a synthetic file, the levels that are not read as measurements do hold values.
        var changes = proposed
            .FindAll(change => _dataset[change.Parameter] is not null && (change.New != Flag.Missing || _dataset["TEMP_dPRES"] is null));
        foreach (var change in changes)
        {
            for (var level = change.First; level <= change.Last; level++)
            {
                SetFlag($"{change.Parameter}{suffix}_QC", (profile * _depth) + level, _profiles.Length * _depth, change.New);
            }

            records.Add(new HistoryRecord("CF", change.Parameter + suffix, change.Pressures(outcome.Report.Profile), change.Old));
        }

        foreach (var parameter in changes.Select(change => change.Parameter).Distinct())
        {
            Regrade(profile, parameter, suffix);
        }

        return records;
    }

    /// <summary>Table 2a grades the adjusted flags where there are any.</summary>
    private void Regrade(int profile, string parameter, string suffix)
    {
        if (suffix == Adjusted || Grade.Of(FlagsOf($"{parameter}{Adjusted}_QC", profile)) == Grade.None)
        {
            _editor.Set($"PROFILE_{parameter}_QC", profile, _profiles.Length, $"{Grade.Of(FlagsOf($"{parameter}{suffix}_QC", profile))}");
        }
    }

    /// <summary>A date or position that passed keeps the centre's flag, which may know more, such as that it was estimated.</summary>
    private HistoryRecord[] ChangeStationFlag(string name, string parameter, int profile, Flag? final, bool isReviewed)
    {
        var isNew = _dataset[name] is null;
        if (_editor.Result[name] is null || final is not { } flag || !(flag.IsDoubt() || isReviewed || isNew))
        {
            return [];
        }

        var old = ParsedProfile.ParseFlag(new StationValues(_editor.Result, _profiles.Length).Text(name)(profile).FirstOrDefault());
        flag = isReviewed ? flag : FlagChange.Raise(old, flag);
        if (flag == old)
        {
            return [];
        }

        SetFlag(name, profile, _profiles.Length, flag);
        return [new HistoryRecord("CF", parameter, Old: old)];
    }

    private void SetFlag(string name, int index, int cells, Flag flag) =>
        _editor.Set(name, index, cells, $"{(char)flag}", flag - Flag.Untested);

    private void AppendHistory(List<List<HistoryRecord>> records, List<QcOutcome?> outcomes, string date)
    {
        if (_dataset["HISTORY_ACTION"] is null)
        {
            var section = new DatasetBuilder();
            HistoryVariables.AddTo(section, _profiles);
            _editor.AddMissing(section.Build());
        }

        if (_editor.Result["HISTORY_ACTION"]?.Dimensions is not [var history, _, ..]
            || !history.Name.Equals(HistoryVariables.DimensionName, StringComparison.OrdinalIgnoreCase))
        {
            throw new InvalidDataException("HISTORY_ACTION does not have the shape that Argo gives it");
        }

        var added = records.Max(list => list.Count);
        _editor.Grow(history, added);
        var cells = (history.Length + added) * _profiles.Length;
        var release = typeof(ArgoFileFlagger).Assembly.GetName().Version?.ToString(2) ?? "";
        for (var profile = 0; profile < records.Count; profile++)
        {
            var model = outcomes[profile]?.Decision.ModelId ?? "";
            foreach (var (place, record) in records[profile].Index())
            {
                var cell = ((history.Length + place) * _profiles.Length) + profile;
                void Set(string name, string text, double number = double.NaN) => _editor.Set($"HISTORY_{name}", cell, cells, text, number);

                Set("INSTITUTION", new string([.. (outcomes[profile]?.Report.DataCentre ?? "").Take(4)]));
                Set("STEP", "ARGQ");
                Set("SOFTWARE", record.Reviewer is null ? Software : ReviewSoftware);
                Set("SOFTWARE_RELEASE", release[..Math.Min(4, release.Length)]);
                Set("REFERENCE", record.Reviewer is { } reviewer ? ReviewReference(reviewer) : model);
                Set("DATE", date);
                Set("ACTION", record.Action);
                Set("PARAMETER", record.Parameter);
                Set("START_PRES", "", record.Pressures?.Start ?? double.NaN);
                Set("STOP_PRES", "", record.Pressures?.Stop ?? double.NaN);
                Set("PREVIOUS_VALUE", "", record.Old == Flag.Blank ? double.NaN : record.Old - Flag.Untested);
                Set("QCTEST", record.Tests);
            }
        }
    }

    /// <summary>A history's text is ASCII, of a fixed width.</summary>
    private static string ReviewReference(string reviewer) =>
        new([.. $"review by {reviewer}".Take(ReferenceWidth).Select(letter => letter is >= ' ' and <= '~' ? letter : '?')]);

    private sealed record HistoryRecord(
        string Action, string Parameter = "", (float Start, float Stop)? Pressures = null, Flag Old = Flag.Blank, string Tests = "")
    {
        /// <summary>Null for the model's change.</summary>
        public string? Reviewer { get; init; }
    }
}
