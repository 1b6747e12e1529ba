using ArgoQc.Argo;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Reading.Layouts;
using ArgoQc.Formats.Rows;
using ArgoQc.NetCdf;
using ArgoQc.Reviews;

namespace ArgoQc.Formats.Writing;

/// <summary>Makes the flagged copy of a NetCDF file that is not in Argo's own layout, and adds the flag variables that it lacks.</summary>
internal sealed class CfFileFlagger(Dataset dataset, ProfilePlaces places)
{
    // Variables of these names have Argo's flags. Other files' flags are on other scales, and stay as they are.
    private static readonly string[] ArgoNames = ["PRES", "DEPH", "TEMP", "PSAL", "POSITION", "JULD", "TIME"];

    private readonly List<Variable> _variables = [.. dataset.Variables];
    private readonly List<FlagVariable> _flags = [];

    /// <param name="outcomes">One for each profile in the file's order; null leaves it alone.</param>
    /// <exception cref="InvalidDataException">The file is damaged in a part that only the copy needs.</exception>
    public static (byte[] Content, CopyResult Result) Copy(NetCdfFile file, ReadOptions options, List<QcOutcome?> outcomes, DateTime now)
    {
        var flagger = new CfFileFlagger(file.Dataset, NetCdfProfiles.Locate(file.Dataset, options));
        flagger.SetFlags(outcomes);
        var isChanged = flagger._flags.Exists(flags => flags.IsChanged);
        if (!isChanged && flagger._variables.Count == file.Dataset.Variables.Count && outcomes.TrueForAll(IsDelayed))
        {
            return (file.Content, CopyResult.DelayedMode);
        }

        var copy = new Dataset(file.Dataset.Dimensions, WithHistory(file.Dataset, outcomes, now), flagger._variables);
        return (ClassicWriter.Write(copy, file.Classic?.Version ?? 2), isChanged ? CopyResult.Changed : CopyResult.NothingToFlag);
    }

    private static bool IsDelayed(QcOutcome? outcome) => outcome?.Report.DataMode == 'D';

    private static List<NetCdfAttribute> WithHistory(Dataset dataset, List<QcOutcome?> outcomes, DateTime now)
    {
        var judged = outcomes.OfType<QcOutcome>().ToList();
        var models = judged.Select(outcome => outcome.Decision.ModelId).Distinct();
        var reviews = judged.SelectMany(outcome => Review.Standing(outcome.Reviews)).Select(review => $"review by {review.Reviewer}");
        var sources = string.Join(", ", models.Concat(reviews.Distinct()));
        var line = $"{now.ToString(RowWriter.TimeFormat)} argoqc {Product.Version}: flags from {sources}";
        return Appended(dataset.Attributes, "history", separator: "\n", PlainText.OneLine(line));
    }

    private static List<NetCdfAttribute> Appended(IReadOnlyList<NetCdfAttribute> attributes, string name, string separator, string text)
    {
        var old = NetCdfAttribute.Find(attributes, name);
        var joined = old?.Text is { Length: > 0 } before ? $"{before}{separator}{text}" : text;
        return [.. attributes.Where(attribute => attribute != old), new NetCdfAttribute(old?.Name ?? name, joined)];
    }

    private void SetFlags(List<QcOutcome?> outcomes)
    {
        var raw = Array.ConvertAll(places.Measured, variable => Open(variable, variable?.Name));
        var adjusted = Array.ConvertAll(places.Measured, variable => OpenExisting(dataset[$"{variable?.Name}_ADJUSTED_QC"]));
        var position = Open(places.Latitude, "POSITION");
        var time = Open(places.Time, places.Time?.Name);
        foreach (var (outcome, rows) in outcomes.Zip(places.Rows))
        {
            // A delayed-mode profile keeps the flags that it has.
            if (outcome is null || (IsDelayed(outcome) && outcome.Report.Flags is not null))
            {
                continue;
            }

            var final = FinalFlags.Of(outcome.Decided, outcome.Reviews);
            var reviewed = ReviewSummary.Of(outcome.Decided, outcome.Reviews);
            SetLevels(raw, rows, final.Levels);
            SetLevels(adjusted, rows, AdjustedFlags.ForFile(outcome.Decided, outcome.Reviews));
            SetStation(position, rows, final.Position, mayLower: reviewed?.PositionFlag is not null);
            SetStation(time, rows, final.Time, mayLower: reviewed?.TimeFlag is not null);
        }
    }

    private static void SetLevels(FlagVariable?[] variables, int[] rows, LevelFlags? flags)
    {
        foreach (var (variable, parameter) in variables.Zip(Enum.GetValues<Parameter>()))
        {
            foreach (var (row, flag) in rows.Zip(flags?.Of(parameter) ?? []))
            {
                variable?[row] = flag;
            }
        }
    }

    private static void SetStation(FlagVariable? variable, int[] rows, Flag? final, bool mayLower)
    {
        if (variable is not null && final is { } flag)
        {
            Array.ForEach(rows, row => variable[row] = mayLower ? flag : FlagChange.Raise(variable[row], flag));
        }
    }

    /// <param name="stem">The name of its flags, less the ending.</param>
    private FlagVariable? Open(Variable? flagged, string? stem)
    {
        if (flagged is null || stem is null)
        {
            return null;
        }

        string Cased(string name) => flagged.Name.Any(char.IsLower) ? name.ToLowerInvariant() : name;

        var name = Cased($"{stem}_QC");
        var hasArgoName = ArgoNames.Contains(stem.ToUpperInvariant().Replace(ArgoFileFlagger.Adjusted, "", StringComparison.Ordinal));
        if (dataset[name] is { } own && !hasArgoName && own.Attribute("conventions")?.Text != FlagVariable.Conventions)
        {
            name = Cased($"{stem}_ARGO_QC");
        }

        if (dataset[name] is { } existing)
        {
            return OpenExisting(existing);
        }

        // A time that is text has a dimension for its characters.
        if (flagged.Type == NetCdfType.Char)
        {
            return null;
        }

        var attributes = Appended(flagged.Attributes, "ancillary_variables", separator: " ", name);
        _variables[_variables.IndexOf(flagged)] =
            new Variable(flagged.Name, flagged.Type, flagged.Dimensions, attributes, () => flagged.Data);
        _variables.Add(FlagVariable.Create(name, flagged));
        return OpenExisting(_variables[^1]);
    }

    /// <summary>Null too if it has no place for each row, as a flag of a glider's fixes has not.</summary>
    private FlagVariable? OpenExisting(Variable? variable)
    {
        if (variable is null || places.Layout.ValuesOf(variable) is null)
        {
            return null;
        }

        _flags.Add(new FlagVariable(variable, places.Layout));
        _variables[_variables.IndexOf(variable)] = _flags[^1].Variable;
        return _flags[^1];
    }
}
