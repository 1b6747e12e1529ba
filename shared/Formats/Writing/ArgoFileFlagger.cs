using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Layouts;
using ArgoQc.NetCdf;
using ArgoQc.Reviews;

namespace ArgoQc.Formats.Writing;

/// <summary>Makes the flagged copy of an Argo profile file: flags, grades, DATE_UPDATE and HISTORY change, and nothing else.</summary>
internal sealed class ArgoFileFlagger
{
    public const string Adjusted = "_ADJUSTED";

    private readonly ArgoFileEditor _file;

    private ArgoFileFlagger(ArgoFileEditor file) => _file = file;

    /// <param name="file">One in Argo's own layout.</param>
    /// <param name="outcomes">One for each profile in the file's order; null leaves it alone, as delayed mode does too.</param>
    /// <exception cref="InvalidDataException">The file is damaged in a part that only the copy needs.</exception>
    public static (byte[] Content, CopyResult Result) Copy(NetCdfFile file, IReadOnlyList<QcOutcome?> outcomes, DateTime now)
    {
        var (content, dataset, classic) = file;
        var editor = new ArgoFileEditor(dataset);
        var open = outcomes.Select(outcome => outcome is { Report.DataMode: not 'D' } ? outcome : null).ToList();
        if (open.TrueForAll(outcome => outcome is null))
        {
            var isReviewed = outcomes.Any(outcome => outcome is not null) || dataset["DATA_MODE"]?.Text().All(mode => mode == 'D') == true;
            return (content, isReviewed ? CopyResult.DelayedMode : CopyResult.NothingToFlag);
        }

        var flagger = new ArgoFileFlagger(editor);
        flagger.AddMissingVariables();
        var date = editor.Stamp(now);
        var records = open.Select((outcome, profile) => outcome is null ? [] : flagger.Apply(profile, outcome)).ToList();
        editor.AppendHistory(records, open, date);
        var isChanged = records.Exists(ofProfile => ofProfile.Exists(record => record.Action == "CF"));
        return (editor.Values.Save(classic, content), isChanged ? CopyResult.Changed : CopyResult.NothingToFlag);
    }

    private void AddMissingVariables()
    {
        var missing = new DatasetBuilder();
        var conventions = new NetCdfAttribute("conventions", FlagVariable.Conventions);
        if (_file.Original["DATE_UPDATE"] is null)
        {
            var characters = DatasetBuilder.Characters(NetCdfProfiles.DateFormat.Length);
            missing.AddText("DATE_UPDATE", "Date of update of this file", [characters], []);
        }

        // A file without flags for its levels may lack those of the position and the date too.
        var dataset = _file.Original;
        var parameters = _file.HasDepth ? [.. LevelValues.Parameters, "DEPH"] : LevelValues.Parameters;
        foreach (var name in parameters.Where(name => dataset[name] is not null && dataset[$"{name}_QC"] is null))
        {
            missing.AddText($"{name}_QC", "quality flag", [_file.Profiles, _file.Levels], [], conventions);
            missing.AddText($"PROFILE_{name}_QC", $"Global quality flag of {name} profile", [_file.Profiles], []);
            missing.AddText("POSITION_QC", "Quality on position (latitude and longitude)", [_file.Profiles], [], conventions);
            missing.AddText("JULD_QC", "Quality on date and time", [_file.Profiles], [], conventions);
        }

        _file.Values.AddMissing(missing.Build());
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

            changes.AddRange(_file.ChangeStationFlag("JULD_QC", "DAT$", profile, final.Time, isReviewed: review?.TimeFlag is not null));
            changes.AddRange(
                _file.ChangeStationFlag("POSITION_QC", "POS$", profile, final.Position, isReviewed: review?.PositionFlag is not null));
            records.AddRange(changes.Select(record => record with { Reviewer = review?.Reviewer }));
        }

        return records;
    }

    /// <param name="suffix">Empty for the raw flags.</param>
    private List<HistoryRecord> ChangeLevels(int profile, QcOutcome outcome, List<FlagChange> proposed, string suffix = "")
    {
        List<HistoryRecord> records = [];

        // In a synthetic file, the levels that are not read as measurements do hold values.
        var changes = proposed.FindAll(
            change => _file.Original[change.Parameter] is not null && (change.New != Flag.Missing || !_file.IsSynthetic));
        foreach (var change in changes)
        {
            var name = _file.SourceOf(change.Parameter, profile) + suffix;
            for (var level = change.First; level <= change.Last; level++)
            {
                _file.SetLevelFlag($"{name}_QC", profile, level, change.New);
            }

            records.Add(new HistoryRecord("CF", name, change.Pressures(outcome.Report.Profile), change.Old));
        }

        foreach (var parameter in changes.Select(change => change.Parameter).Distinct())
        {
            Regrade(profile, _file.SourceOf(parameter, profile), suffix);
        }

        return records;
    }

    /// <summary>Table 2a grades the adjusted flags where there are any.</summary>
    private void Regrade(int profile, string parameter, string suffix)
    {
        if (suffix == Adjusted || Grade.Of(_file.FlagsOf($"{parameter}{Adjusted}_QC", profile)) == Grade.None)
        {
            _file.Regrade(profile, parameter, suffix);
        }
    }
}
