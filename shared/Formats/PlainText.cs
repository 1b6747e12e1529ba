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
}
