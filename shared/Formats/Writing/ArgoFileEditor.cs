using System.Globalization;
using ArgoQc.Argo;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Reading.Layouts;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Writing;

internal sealed record HistoryRecord(
    string Action, string Parameter = "", (float Start, float Stop)? Pressures = null, Flag Old = Flag.Blank, string Tests = "")
{
    /// <summary>From reference table 12; automatic quality control unless it is set.</summary>
    public string Step { get; init; } = "ARGQ";

    /// <summary>Null for the model's change.</summary>
    public string? Reviewer { get; init; }
}

/// <summary>Changes the flags, the date of update and the history of a file in Argo's own layout.</summary>
internal sealed class ArgoFileEditor
{
    private const string Software = "AQC";
    private const string ReviewSoftware = "AQCR";
    private const int ReferenceWidth = 64;

    /// <exception cref="InvalidDataException">The file has another layout.</exception>
    public ArgoFileEditor(Dataset dataset)
    {
        if (dataset["PRES"]?.Dimensions is not [var profiles, var levels])
        {
            throw new InvalidDataException("PRES does not have the shape that Argo gives it");
        }

        Original = dataset;
        Values = new DatasetEditor(dataset);
        Profiles = profiles;
        Levels = levels;
    }

    public Dataset Original { get; }

    public DatasetEditor Values { get; }

    public Dimension Profiles { get; }

    public Dimension Levels { get; }

    public int Depth => Levels.Length;

    public bool HasDepth => Original["DEPH"]?.Dimensions.SequenceEqual([Profiles, Levels]) == true;

    public bool IsSynthetic => Original["TEMP_dPRES"] is not null;

    /// <summary>The variable as it was read.</summary>
    /// <exception cref="InvalidDataException">The file lacks it.</exception>
    public Variable Require(string name) => Original[name] ?? throw new InvalidDataException($"it lacks {name}");

    /// <summary>The copy must supersede its original, even if that was stamped by a clock that ran ahead.</summary>
    public string Stamp(DateTime now)
    {
        var isDated =
            DateTime.TryParseExact(Original["DATE_UPDATE"]?.Text(), NetCdfProfiles.DateFormat, null, DateTimeStyles.None, out var before);
        var isAhead = isDated && before.Year < 9999 && before.AddSeconds(1) > now;
        var updated = isAhead ? before.AddSeconds(1) : now;
        var date = updated.ToString(NetCdfProfiles.DateFormat);
        Values.Set("DATE_UPDATE", index: 0, cells: 1, date);
        return date;
    }

    /// <summary>The variable from which a profile's parameter was read. In CORA, depth stands in where a profile has no pressure.</summary>
    public string SourceOf(string parameter, int profile)
    {
        if (parameter != "PRES" || !HasDepth)
        {
            return parameter;
        }

        var pres = new NumberReader(Require("PRES"));
        var hasPres = Enumerable.Range(profile * Depth, Depth).Any(index => pres[index] is not (double.NaN or StationValues.ArgoFill));
        return hasPres ? "PRES" : "DEPH";
    }

    public Flag[] FlagsOf(string name, int profile) =>
        LevelValues.ReadFlags(Values.Result[name], Profiles.Length * Depth, profile * Depth, Depth);

    /// <summary>A date or position that passed keeps the centre's flag, which may know more, such as that it was estimated.</summary>
    public HistoryRecord[] ChangeStationFlag(string name, string parameter, int profile, Flag? final, bool isReviewed)
    {
        var isNew = Original[name] is null;
        if (Values.Result[name] is null || final is not { } flag || !(flag.IsDoubt() || isReviewed || isNew))
        {
            return [];
        }

        var old = ParsedProfile.ParseFlag(new StationValues(Values.Result, Profiles.Length).Text(name)(profile).FirstOrDefault());
        flag = isReviewed ? flag : FlagChange.Raise(old, flag);
        if (flag == old)
        {
            return [];
        }

        SetFlag(name, profile, Profiles.Length, flag);
        return [new HistoryRecord("CF", parameter, Old: old)];
    }

    public void SetLevelFlag(string name, int profile, int level, Flag flag) =>
        SetFlag(name, (profile * Depth) + level, Profiles.Length * Depth, flag);

    /// <param name="suffix">Of the flags that are graded; empty for the raw ones.</param>
    public void Regrade(int profile, string parameter, string suffix) =>
        Values.Set($"PROFILE_{parameter}_QC", profile, Profiles.Length, $"{Grade.Of(FlagsOf($"{parameter}{suffix}_QC", profile))}");

    public void AppendHistory(List<List<HistoryRecord>> records, List<QcOutcome?> outcomes, string date)
    {
        if (Original["HISTORY_ACTION"] is null)
        {
            var section = new DatasetBuilder();
            HistoryVariables.AddTo(section, Profiles);
            Values.AddMissing(section.Build());
        }

        if (Values.Result["HISTORY_ACTION"]?.Dimensions is not [var history, _, ..]
            || !history.Name.Equals(HistoryVariables.DimensionName, StringComparison.OrdinalIgnoreCase))
        {
            throw new InvalidDataException("HISTORY_ACTION does not have the shape that Argo gives it");
        }

        var added = records.Max(list => list.Count);
        Values.Grow(history, added);
        var cells = (history.Length + added) * Profiles.Length;
        var release = Product.ShortVersion;
        for (var profile = 0; profile < records.Count; profile++)
        {
            var model = outcomes[profile]?.Decision.ModelId ?? "";
            foreach (var (place, record) in records[profile].Index())
            {
                var cell = ((history.Length + place) * Profiles.Length) + profile;
                void Set(string name, string text, double number = double.NaN) => Values.Set($"HISTORY_{name}", cell, cells, text, number);

                Set("INSTITUTION", new string([.. (outcomes[profile]?.Report.DataCentre ?? "").Take(4)]));
                Set("STEP", record.Step);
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

    private void SetFlag(string name, int index, int cells, Flag flag) =>
        Values.Set(name, index, cells, $"{(char)flag}", flag - Flag.Untested);

    /// <summary>A history's text is ASCII, of a fixed width.</summary>
    private static string ReviewReference(string reviewer) =>
        new([.. $"review by {reviewer}".Take(ReferenceWidth).Select(letter => letter is >= ' ' and <= '~' ? letter : '?')]);
}
