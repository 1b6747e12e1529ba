namespace ArgoQc.Formats;

/// <summary>Names and text from files must not steer a terminal, nor break a message into lines.</summary>
public static class PlainText
{
    /// <summary>Control characters become spaces.</summary>
    public static string OneLine(string text)
    {
        var letters = text.ToCharArray();
        for (var i = 0; i < letters.Length; i++)
        {
            letters[i] = char.IsControl(letters[i]) ? ' ' : letters[i];
        }

        return new string(letters);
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
