using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Writing.Drafts;

/// <summary>The global attributes that name a draft's operator, and tell a draft from a reviewer's own file.</summary>
public static class DraftMark
{
    private const string DraftAttribute = "comment_draft";
    private const string OperatorAttribute = "comment_dmqc_operator";

    /// <summary>Whether this is a draft of ours that nobody has signed off or updated since.</summary>
    public static bool IsOn(byte[] content)
    {
        try
        {
            var dataset = ClassicFile.Matches(content) ? ClassicReader.Read(content).Dataset : null;
            return dataset?["DATE_UPDATE"] is { } updated && dataset.TextAttribute(DraftAttribute) == Words(updated.Text());
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    /// <param name="date">The draft's DATE_UPDATE.</param>
    internal static void Put(DatasetEditor editor, string operatorName, string date)
    {
        // The operators of the file's other profiles keep their attributes.
        var name = OperatorAttribute;
        for (var number = 2; editor.Result.TextAttribute(name) is { Length: > 0 }; number++)
        {
            name = $"{OperatorAttribute}{number}";
        }

        var noOrcid = operatorName.Contains('|') ? "" : "| ";
        editor.SetAttribute(name, $"PRIMARY | {noOrcid}{PlainText.OneLine(operatorName)}");
        editor.SetAttribute(DraftAttribute, Words(date));
    }

    private static string Words(string date) => $"Drafted by Argo QC at {date}, and not yet signed off by the operator";
}
