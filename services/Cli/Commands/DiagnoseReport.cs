using System.Text.Json.Nodes;
using ArgoQc.Cli.Terminal;
using ArgoQc.Formats.Rows;
using ArgoQc.Ocean;

namespace ArgoQc.Cli.Commands;

/// <summary>What <c>diagnose</c> prints.</summary>
internal sealed class DiagnoseReport(List<CompleteLevels> casts, CastPair? pair)
{
    private static readonly string[] Words = ["P", "S", "T", "SP", "TP"];

    public void Write(OutputFormat format)
    {
        if (casts.Count == 0)
        {
            return;
        }

        if (format == OutputFormat.Json)
        {
            var profiles = new JsonArray([.. casts.Select(cast => new JsonObject(Fields(cast)))]);
            Results.WriteJson(new JsonObject([new("profiles", profiles), .. PairFields()]));
        }
        else if (format == OutputFormat.Csv)
        {
            Results.WriteCsv([.. casts.Select(cast => Fields(cast).Concat(PairFields()).ToList())]);
        }
        else
        {
            WriteTable();
        }
    }

    // The high terms of a wild profile can overflow, and JSON has no word for that.
    private static JsonValue? Number(double? value) => value is { } number && double.IsFinite(number) ? JsonValue.Create(number) : null;

    private static List<KeyValuePair<string, JsonNode?>> Fields(CompleteLevels cast)
    {
        var profile = cast.Profile;
        var contents = new Contents(cast);
        return
        [
            new("platform", profile.Key.Platform),
            new("cycle", profile.Key.Cycle),
            new("direction", profile.Key.DirectionCode),
            new("time", profile.Time?.ToString(RowWriter.TimeFormat)),
            new("latitude", profile.Latitude),
            new("longitude", profile.Longitude),
            new("levels", cast.Levels.Length),
            new("top_dbar", (float)cast.Levels[0].Pres),
            new("bottom_dbar", (float)cast.Levels[^1].Pres),
            new("span_dbar", contents.PresSpan),
            new("temp_change", contents.TempChange),
            new("psal_change", contents.PsalChange),
            new("temp_integral", contents.TempIntegral),
            new("psal_integral", contents.PsalIntegral),
            new("heat_content_j_m2", contents.Heat),
            new("salt_content_kg_m2", contents.Salt),
            .. Words.Select(word => KeyValuePair.Create<string, JsonNode?>($"term_{word.ToLowerInvariant()}", contents.Term(word))),
        ];
    }

    private static void WriteFacts(CompleteLevels cast)
    {
        var profile = cast.Profile;
        var contents = new Contents(cast);
        var place = profile is { Latitude: { } north, Longitude: { } east }
            ? $", {Math.Abs(north):F2}°{(north < 0 ? 'S' : 'N')} {Math.Abs(east):F2}°{(east < 0 ? 'W' : 'E')}"
            : "";
        string Mean(double integral) => contents.PresSpan == 0 ? "none" : $"{integral / contents.PresSpan:F3}";
        Results.WriteFact(
            "profile", $"{profile.Key.Platform} cycle {profile.Key.Cycle}{profile.Key.DirectionCode}{profile.Time:, yyyy-MM-dd}{place}");
        Results.WriteFact(
            "span",
            $"{contents.PresSpan:F1} dbar, from {cast.Levels[0].Pres:F1} to {cast.Levels[^1].Pres:F1}, in {cast.Levels.Length} levels");
        Results.WriteFact("change", $"{contents.TempChange:F3} °C and {contents.PsalChange:F3} in salinity, from top to bottom");
        Results.WriteFact("heat", $"{contents.Heat / 1e9:F3} GJ/m² above 0 °C (mean temperature {Mean(contents.TempIntegral)} °C)");
        Results.WriteFact("salt", $"{contents.Salt:F1} kg/m² (mean salinity {Mean(contents.PsalIntegral)})");
        Results.WriteFact("terms", string.Join("  ", Words.Select(word => $"{word} {contents.Term(word):G6}")));
    }

    private List<KeyValuePair<string, JsonNode?>> PairFields() => pair is null ? [] :
    [
        new("reference_pressure", pair.ReferencePressure),
        new("transport_kg_s", pair.Transport),
        new("transport_sv", pair.Sverdrups),
        new("reason", pair.Reason),
        new("order", pair.Order),
        new("signature_distance", Number(pair.Distance)),
        new("lead_lag_distance", Number(pair.LeadLagDistance)),
    ];

    private void WriteTable()
    {
        foreach (var (i, cast) in casts.Index())
        {
            Console.Write(i > 0 ? Environment.NewLine : "");
            WriteFacts(cast);
        }

        if (pair is not null)
        {
            Console.WriteLine();
            Results.WriteFact("transport", pair.Transport is null ? $"none: {pair.Reason}"
                : $"{pair.Sverdrups:F3} Sv ({pair.Transport:0.000e0} kg/s) above {pair.ReferencePressure} dbar, "
                    + "positive to the right of the line from first to second");
            Results.WriteFact(
                "distance", $"{pair.Distance:G6} between the order-{pair.Order} signatures; {pair.LeadLagDistance:G6} with lead-lag");
        }
    }
}
