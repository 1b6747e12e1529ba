using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests;

public sealed class SettingsFileTests
{
    [Theory]
    [InlineData("""{"format": "xml"}""", "format")]
    [InlineData("""{"check": {"date-order": "ymd"}}""", "date-order")]
    [InlineData("""{"levels": "perhaps"}""", "levels")]
    [InlineData("""{"unit": ["pres=furlong"]}""", "unit")]
    [InlineData("""{"false-alarm-rate": 7}""", "false-alarm-rate")]
    [InlineData("""{"model": "no-such-model"}""", "model")]
    [InlineData("""{"column": {"temp": "T1"}}""", "column")]
    [InlineData("""{"chekc": {"format": "csv"}}""", "chekc")]
    public async Task An_error_names_the_file_and_the_key(string json, string key)
    {
        using var folder = new ScratchFolder();
        await File.WriteAllTextAsync(folder["own.json"], json, TestContext.Current.CancellationToken);
        await File.WriteAllTextAsync(folder["cast.csv"], "p,t\n5,20", TestContext.Current.CancellationToken);

        var result = await Tool.RunAsync("check", folder["cast.csv"], "--settings", folder["own.json"]);

        Assert.NotEqual(0, result.Status);
        Assert.Contains(folder["own.json"], result.Errors);
        Assert.Contains($"'{key}'", result.Errors);
    }
}
