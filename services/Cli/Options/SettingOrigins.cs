namespace ArgoQc.Cli.Options;

/// <summary>Remembers which options came from a variable or the settings file, so that an error in one can say where to look.</summary>
internal sealed class SettingOrigins
{
    private readonly List<(string Option, string[] Values, string Origin)> _settings = [];

    public void Add(string option, string[] values, string origin) => _settings.Add((option, values, origin));

    /// <summary>Adds the origin of each option that the error names, or whose value it starts with or quotes.</summary>
    public string Explain(string error)
    {
        var words = error.Split(" ':,.=".ToCharArray());
        bool IsQuoted(string value) =>
            error.StartsWith($"{value}:", StringComparison.Ordinal) || error.Contains($"'{value}'", StringComparison.Ordinal);

        var notes = _settings
            .Where(setting => setting.Values.Length > 0 && (words.Contains(setting.Option) || setting.Values.Any(IsQuoted)))
            .Select(setting => $"({setting.Option} is set by {setting.Origin}.)");
        return string.Join(' ', notes.Prepend(error));
    }
}
