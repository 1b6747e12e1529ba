using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.TestSupport;

namespace ArgoQc.Ocean.Tests;

internal static class Casts
{
    /// <summary>Made-up water that cools and freshens downwards, with a level every 100 dbar.</summary>
    public static ProfileReport Report(double? latitude = 30, float warmer = 0, float top = 0, int levels = 16)
    {
        float[] pres = [.. Enumerable.Range(0, levels).Select(level => top + (100f * level))];
        var profile = new Profile
        {
            Key = new ProfileKey("1", 1, Direction.Ascending, 0),
            Latitude = latitude,
            Longitude = 0,
            Pres = pres,
            Temp = Array.ConvertAll(pres, at => 4 + ((16 + warmer) * MathF.Exp(-at / 400))),
            Psal = Array.ConvertAll(pres, at => 35.5f - (at / 2000)),
        };
        return new ProfileReport { Profile = profile };
    }

    /// <summary>The profiles of every twelfth float of the corpus, without the levels that reviewers flagged.</summary>
    public static List<List<CompleteLevels>> Real()
    {
        var files = Directory.GetFiles(Checkout.Shared("argo/corpus")).Order(StringComparer.Ordinal).Where((_, i) => i % 12 == 0);
        using var floats = FloatStream.Open(
            InputFiles.Find([.. files]), problem => Assert.Fail($"{problem}"), new ReadOptions(), null, default);
        return [.. floats.Floats().Select(profiles => profiles.Reports.Take(6).SelectMany(Sound).ToList())];
    }

    private static CompleteLevels[] Sound(ProfileReport report)
    {
        try
        {
            return [new CompleteLevels(report, skipFlagged: true)];
        }
        catch (DiagnosisException)
        {
            return [];
        }
    }
}
