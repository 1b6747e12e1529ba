using System.Text;

namespace ArgoQc.Formats;

/// <summary>Names and text from files must not steer a terminal, nor break a message into lines.</summary>
public static class PlainText
{
    /// <summary>Control characters become spaces. Half an emoji, which shortening a name may leave, becomes U+FFFD.</summary>
    public static string OneLine(string text)
    {
        var line = new StringBuilder(text.Length);
        Span<char> units = stackalloc char[2];
        foreach (var letter in text.EnumerateRunes())
        {
            var shown = Rune.IsControl(letter) ? new Rune(' ') : letter;
            line.Append(units[..shown.EncodeToUtf16(units)]);
        }

        return line.ToString();
    }

    /// <summary>Breaks one line at its spaces, and inside a word that is wider than a line.</summary>
    public static IEnumerable<string> Wrap(string line, int width)
    {
        width = Math.Max(1, width);
        var rest = line.Trim();
        while (rest.Length > width)
        {
            var space = rest.LastIndexOf(' ', width);
            var end = space > 0 ? space : width;
            yield return rest[..end].TrimEnd();
            rest = rest[end..].TrimStart();
        }

        if (rest.Length > 0)
        {
            yield return rest;
        }
    }
}
