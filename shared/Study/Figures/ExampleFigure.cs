using ArgoQc.Argo.Profiles;
using ArgoQc.Models;
using ArgoQc.Plotting;
using ArgoQc.Signatures;
using ArgoQc.Study.Measures;
using OxyPlot;

namespace ArgoQc.Study.Figures;

/// <summary>Typical profiles beside their first iterated integrals.</summary>
internal static class ExampleFigure
{
    public static Figure Of(Measurements measured)
    {
        var sample = measured.Sample;
        var scores = measured.Trials.Paper.Scores;
        IEnumerable<Example> Median(string kind, Func<int, bool> isOfKind)
        {
            var rows = measured.Validation.Rows.Where(isOfKind).OrderBy(row => scores[row]).ToList();
            return rows.Skip(rows.Count / 2).Take(1).Select(row => new Example(kind, sample.Rows[row], scores[row]));
        }

        bool IsFlagged(int row) => Measurements.IsFlagged(scores[row]);
        Example[] examples =
        [
            .. Median("Normal", row => !sample.IsBad[row]),
            .. Median("Bad, caught", row => sample.IsBad[row] && IsFlagged(row)),
            .. Median("Bad, accepted", row => sample.IsBad[row] && !IsFlagged(row)),
        ];
        const string Caption = "The validation profile with the median score of each kind. Diamonds mark values, or their pressures, that "
            + "the reviewer flagged 4. The terms are those of orders 1 and 2 of the path (P/2000 dbar, S/2, T/20 °C), without lead-lag.";
        return new Figure(
            "examples", "Profiles and their first iterated integrals", Caption, examples.SelectMany(Data), examples.SelectMany(Draw))
        {
            Columns = 3,
            Panel = (306, 310),
        };
    }

    private static IEnumerable<Datum> Data(Example example)
    {
        var profile = example.Report.Profile;
        var key = profile.Key;
        Datum Of(string quantity, float? pres, double value) => new(example.Kind, key.Platform, key.Cycle, quantity, pres, value);
        return
        [
            .. Levels(profile, profile.Temp).Select(level => Of("temp", profile.Pres[level], profile.Temp[level])),
            .. Levels(profile, profile.Psal).Select(level => Of("psal", profile.Pres[level], profile.Psal[level])),
            .. Terms(profile).Select(term => Of(term.Word, null, term.Value)),
        ];
    }

    private static PlotModel[] Draw(Example example)
    {
        var profile = example.Report.Profile;
        var key = profile.Key;
        var labels = example.Report.Labels;

        // XML has no way to write a control character, and a long name would run into the next panel.
        var platform = string.Concat(key.Platform.Take(16).Select(letter => char.IsControl(letter) || letter >= 0xD800 ? '?' : letter));
        return
        [
            Section(example.Kind, "Temperature (°C)", profile, profile.Temp, labels?.Temp, labels?.Pres),
            Section($"{platform}, cycle {key.Cycle}", "Practical salinity", profile, profile.Psal, labels?.Psal, labels?.Pres),
            Plots.Bars($"Score {example.Score:G2}", "Word", "Term (no unit)", Terms(profile)),
        ];
    }

    private static PlotModel Section(string title, string axis, Profile profile, float[] values, Flag[]? flags, Flag[]? presFlags)
    {
        var depth = Plots.Y("Pressure (dbar)");
        depth.StartPosition = 1;
        depth.EndPosition = 0;
        (double, double) Point(int level) => (values[level], profile.Pres[level]);
        var bad = Levels(profile, values).Where(level => flags?[level] == Flag.Bad || presFlags?[level] == Flag.Bad);
        return Plots.Panel(title, Plots.X(axis), depth).With(
            Plots.Line(null, Plots.Blue, LineStyle.Solid, Levels(profile, values).Select(Point)),
            Plots.Dots(null, Plots.Vermilion, MarkerType.Diamond, 3.5, bad.Select(Point)));
    }

    private static IEnumerable<int> Levels(Profile profile, float[] values) =>
        Enumerable.Range(0, profile.Levels).Where(level => float.IsFinite(profile.Pres[level]) && float.IsFinite(values[level]));

    private static (string Word, double Value)[] Terms(Profile profile)
    {
        var signature = Signature.Of(ProfilePath.Of(profile).Points, ProfilePath.Channels, order: 2);
        return [.. Enumerable.Range(1, signature.Shape.Length - 1)
            .Select(i => (signature.Shape.WordAt(i).ToString("PST"), signature.Terms[i]))];
    }

    private sealed record Example(string Kind, ProfileReport Report, double Score);

    private sealed record Datum(string Kind, string Platform, int Cycle, string Quantity, float? Pres, double Value);
}
