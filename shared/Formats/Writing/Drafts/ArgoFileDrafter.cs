using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Layouts;
using ArgoQc.NetCdf;
using ArgoQc.Reviews;

namespace ArgoQc.Formats.Writing.Drafts;

/// <summary>Makes the draft delayed-mode version of an Argo core profile file.</summary>
internal sealed class ArgoFileDrafter
{
    private const string Adjusted = ArgoFileFlagger.Adjusted;
    private const string Conductivity = "CNDC";

    // The accuracy that the usual CTD's maker states, in S/m.
    private const double ConductivityError = 0.0003;

    // Reference tables 6 and 12.
    private const string CalibratedState = "2C";
    private const string DelayedModeStep = "ARSQ";

    private readonly ArgoFileEditor _file;
    private readonly CalibrationSection _section;

    private ArgoFileDrafter(ArgoFileEditor file)
    {
        _file = file;
        _section = new CalibrationSection(file);
    }

    private int Cells => _file.Profiles.Length * _file.Depth;

    /// <summary>Only such a file has a delayed-mode version.</summary>
    public static bool IsCoreFile(NetCdfFile file) =>
        NetCdfProfiles.IsArgoFile(file.Dataset) && !NetCdfProfiles.IsDerived(file.Dataset);

    /// <summary>Argo's name for a single cycle's delayed-mode file; null if the profiles are of several.</summary>
    public static string? NameOf(IEnumerable<ProfileKey> keys)
    {
        if (keys.Select(key => key with { Number = 0 }).Distinct().ToList() is not [var only])
        {
            return null;
        }

        return $"D{only.Platform}_{only.Cycle:D3}{(only.Direction == Direction.Descending ? "D" : "")}.nc";
    }

    /// <param name="outcomes">One for each profile, in the file's order.</param>
    /// <exception cref="InvalidDataException">The file lacks a part that delayed mode needs, or that part is damaged.</exception>
    public static byte[] Draft(NetCdfFile file, List<QcOutcome> outcomes, DraftPlan plan, DateTime now)
    {
        var editor = new ArgoFileEditor(file.Dataset);
        Array.ForEach(["DATE_UPDATE", "DATA_MODE", "DATA_STATE_INDICATOR"], name => editor.Require(name));
        var drafter = new ArgoFileDrafter(editor);
        var date = editor.Stamp(now);
        var drafts = outcomes.ConvertAll(
            outcome => plan.CalibrationFor(outcome.Report) is { } calibration ? new DraftProfile(outcome, calibration) : null);
        var records = drafts.Select((draft, profile) => draft is null ? [] : drafter.Apply(profile, draft, date)).ToList();
        editor.AppendHistory(records, drafts.ConvertAll(draft => draft?.Outcome), date);
        DraftMark.Put(editor.Values, plan.Operator, date);
        return editor.Values.Save(file.Classic, file.Content);
    }

    /// <summary>Where the adjusted flags differ from those that the centre gave the values in use.</summary>
    private static IEnumerable<HistoryRecord> FlagRecords(DraftProfile draft)
    {
        var report = draft.Outcome.Report;
        return FlagChange.Differences(report.Adjusted?.Flags ?? report.Flags, draft.Flags.Levels)
            .Where(change => change.New != Flag.Missing)
            .Select(change => new HistoryRecord("CF", change.Parameter + Adjusted, change.Pressures(report.Profile), change.Old));
    }

    private List<HistoryRecord> Apply(int profile, DraftProfile draft, string date)
    {
        foreach (var name in _section.ParametersOf(profile))
        {
            Adjust(profile, name, draft);
        }

        _section.Write(profile, draft, date);
        _file.Values.Set("DATA_MODE", profile, _file.Profiles.Length, "D");
        _file.Values.Set("DATA_STATE_INDICATOR", profile, _file.Profiles.Length, CalibratedState);

        var reviews = Review.Standing(draft.Outcome.Reviews);
        var isTimeReviewed = reviews.Exists(review => review.TimeFlag is not null);
        var isPositionReviewed = reviews.Exists(review => review.PositionFlag is not null);
        List<HistoryRecord> records =
        [
            .. FlagRecords(draft),
            .. _file.ChangeStationFlag("JULD_QC", "DAT$", profile, draft.Flags.Time, isTimeReviewed),
            .. _file.ChangeStationFlag("POSITION_QC", "POS$", profile, draft.Flags.Position, isPositionReviewed),
        ];
        if (draft.Calibration.Verdict == CalibrationVerdict.Correct)
        {
            records.Add(new HistoryRecord("CV", $"PSAL{Adjusted}"));
        }

        records.Add(new HistoryRecord("IP"));
        return records.ConvertAll(record => record with { Step = DelayedModeStep });
    }

    /// <summary>An intermediate parameter, such as a count of samples, has no adjusted values.</summary>
    private void Adjust(int profile, string name, DraftProfile draft)
    {
        if (Array.IndexOf(LevelValues.Parameters, name) is >= 0 and var place)
        {
            var parameter = (Parameter)place;
            WriteLevels(profile, name, draft.Values(parameter), draft.Flags.Levels.Of(parameter), draft.Error(parameter));
        }
        else if (name == Conductivity)
        {
            var values = Array.ConvertAll(RawValues(name, profile), value => (float)(value * draft.Calibration.Factor));
            var flags = draft.Flags.Levels.Psal.Zip(_file.FlagsOf($"{name}_QC", profile), (psal, own) => own == Flag.Bad ? own : psal);
            WriteLevels(profile, name, values, [.. flags], ConductivityError);
        }
        else if (_file.Original[name + Adjusted] is not null)
        {
            throw new InvalidDataException($"{name} needs a delayed-mode adjustment too, which Argo QC cannot make");
        }
    }

    private void WriteLevels(int profile, string name, float[] values, Flag[] flags, double error)
    {
        var adjusted = name + Adjusted;
        Array.ForEach([$"{name}_QC", adjusted, $"{adjusted}_QC", $"{adjusted}_ERROR"], needed => _file.Require(needed));
        var raw = RawValues(name, profile);
        var rawFlags = _file.FlagsOf($"{name}_QC", profile);
        for (var level = 0; level < _file.Depth; level++)
        {
            var flag = rawFlags[level] == Flag.Blank ? Flag.Blank : Flag.Missing;
            if (!float.IsNaN(raw[level]))
            {
                flag = level < flags.Length && flags[level] != Flag.Missing ? flags[level] : Flag.Bad;
            }

            var hasValue = flag is not (Flag.Bad or Flag.Missing or Flag.Blank);
            var cell = (profile * _file.Depth) + level;
            _file.Values.Set(adjusted, cell, Cells, "", hasValue ? values[level] : double.NaN);
            _file.Values.Set($"{adjusted}_ERROR", cell, Cells, "", hasValue ? error : double.NaN);
            _file.SetLevelFlag($"{adjusted}_QC", profile, level, flag);

            // Not even a raw value may stay untested.
            if (rawFlags[level] is Flag.Untested or Flag.Blank)
            {
                _file.SetLevelFlag($"{name}_QC", profile, level, flag);
            }
        }

        _file.Regrade(profile, name, Adjusted);
    }

    private float[] RawValues(string name, int profile)
    {
        var variable = _file.Require(name);
        if (variable.Type == NetCdfType.Char || variable.Count != Cells)
        {
            throw new InvalidDataException($"{name} does not have the shape of PRES");
        }

        var values = new float[_file.Depth];
        new NumberReader(variable).Read(profile * _file.Depth, values);
        values.AsSpan().Replace(StationValues.ArgoFill, float.NaN);
        return values;
    }
}
