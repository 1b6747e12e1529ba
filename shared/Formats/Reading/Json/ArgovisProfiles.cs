using System.Text.Json;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Tables;

namespace ArgoQc.Formats.Reading.Json;

/// <summary>
/// The answer of Argovis' API: an object for each profile, whose <c>data</c> has an array for each variable. Its <c>data_info</c>
/// lists the variables' names, the names of their properties, and then the properties of each.
/// </summary>
internal static class ArgovisProfiles
{
    private const int MaxVariables = 1000;

    public static List<ParsedProfile> Read(IEnumerable<JsonElement> profiles, List<string> warnings)
    {
        var drafts = new List<ParsedProfile>();
        foreach (var profile in profiles)
        {
            Limits.Check(drafts.Count + 1, Limits.MaxProfilesPerFile, "profiles");
            var id = Text(profile.Field("_id"));
            try
            {
                var draft = Identify(profile, id);
                ReadLevels(profile, draft);
                drafts.Add(draft);
            }
            catch (Exception error) when (error is InvalidDataException or InvalidOperationException)
            {
                var cause = error is InvalidDataException ? error.Message : "a field does not have the form that Argovis gives it";
                throw new UnreadableFileException($"Argovis profile {Row.Quote(id)}: {cause}", error);
            }
        }

        if (drafts.Exists(draft => draft.DataMode != 'R'))
        {
            warnings.Add(ExportWarnings.OnlyAdjusted);
        }

        return drafts;
    }

    private static ParsedProfile Identify(JsonElement profile, string id)
    {
        var (east, north) = Position(profile);
        var isDescending = Text(profile.Field("profile_direction")) is "D" or "d" || id.EndsWith('D');
        var updated = profile.Field("source").Items().Select(source => Time(source.Field("date_updated"))).FirstOrDefault();
        return new ParsedProfile
        {
            Platform = id.Split('_')[0],
            Cycle = Cycle(profile),
            Direction = isDescending ? Direction.Descending : Direction.Ascending,
            Time = Time(profile.Field("timestamp")),
            Latitude = north,
            Longitude = east,

            // The GDAC file of that same date has the raw values, so it must win.
            Updated = updated is { Year: > 1 } time ? time.AddSeconds(-1) : default,
            SamplingScheme = Text(profile.Field("vertical_sampling_scheme")),
        };
    }

    private static (double East, double North) Position(JsonElement profile)
    {
        var coordinates = profile.Field("geolocation")?.Field("coordinates");
        var degrees = coordinates.Items().Take(2).Select(Number).ToArray();

        // Argovis puts a profile without a position at the South Pole.
        var isMissing = degrees.Length < 2 || degrees is [0, -90];
        return isMissing ? (double.NaN, double.NaN) : (degrees[0], degrees[1]);
    }

    private static int? Cycle(JsonElement profile)
    {
        var number = profile.Field("cycle_number") is { } cycle ? Number(cycle) : double.NaN;
        return number is >= 0 and < 1e6 ? (int)number : null;
    }

    private static void ReadLevels(JsonElement profile, ParsedProfile draft)
    {
        var info = profile.Field("data_info").Items().Take(3).Select(row => row.EnumerateArray().Take(MaxVariables).ToList()).ToList();
        var names = info is [var first, ..] ? first.ConvertAll(name => Text(name).ToLowerInvariant()) : [];
        var data = profile.Field("data").Items().Take(names.Count).ToList();
        JsonElement? Find(string name)
        {
            var index = names.IndexOf(name);
            return index >= 0 && index < data.Count ? data[index] : null;
        }

        var count = Find("pressure")?.GetArrayLength()
            ?? throw new InvalidDataException("it has no pressures; ask Argovis for data=pressure,temperature,salinity");
        Limits.Check(count, Limits.MaxLevelsPerProfile, "levels in a profile");
        float[] Values(string name) => ReadValues(Find(name), name, count);

        var pres = Values("pressure");
        var temp = Values("temperature");
        var psal = Values("salinity");
        var levels = ParsedProfile.CountLevels(pres, temp, psal);
        draft.Pres = pres[..levels];
        draft.Temp = temp[..levels];
        draft.Psal = psal[..levels];
        if (names.Exists(name => name.EndsWith("_argoqc", StringComparison.Ordinal)))
        {
            Flag[] Flags(string name) => Array.ConvertAll(Values($"{name}_argoqc")[..levels], flag => ParsedProfile.ParseFlag(flag));

            draft.Flags = new LevelFlags(Flags("pressure"), Flags("temperature"), Flags("salinity"));
        }

        if (info is [_, var properties, [var ofFirstVariable, ..]])
        {
            var mode = ofFirstVariable.EnumerateArray().ElementAtOrDefault(properties.FindIndex(name => Text(name) == "data_keys_mode"));
            draft.DataMode = ParsedProfile.ParseDataMode(Text(mode));
        }
    }

    private static float[] ReadValues(JsonElement? array, string name, int count)
    {
        if (array?.GetArrayLength() is not { } length)
        {
            return [.. Enumerable.Repeat(float.NaN, count)];
        }

        if (length != count)
        {
            throw new InvalidDataException($"it has {count} pressures but {length} values of {name}");
        }

        return [.. array.Items().Select(value => (float)Number(value)).Select(value => float.IsFinite(value) ? value : float.NaN)];
    }

    private static string Text(JsonElement? value) => $"{value}".Trim();

    private static double Number(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number => value.GetDouble(),
        _ when NumberText.IsMissing(Text(value), ReadOptions.Default) => double.NaN,
        _ => NumberText.Parse(Text(value), null) ?? throw new InvalidDataException($"{Row.Quote(Text(value))} is not a number"),
    };

    private static DateTime? Time(JsonElement? value)
    {
        var text = Text(value);
        if (text.Length == 0)
        {
            return null;
        }

        var time = DateText.IsDoubtful(text) ? null : DateText.Parse(text, DateText.ShowsDayFirst(text) ?? true);
        return time ?? throw new InvalidDataException($"{Row.Quote(text)} is not a date as Argovis writes them");
    }
}
