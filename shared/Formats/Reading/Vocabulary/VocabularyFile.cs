namespace ArgoQc.Formats.Reading.Vocabulary;

/// <summary>A row of <c>headings.txt</c> or <c>units.txt</c>, whose first lines say what the fields mean.</summary>
/// <param name="Place">Among the rows of its file.</param>
/// <param name="IsDepth">Whether the row is one of depth, which has the role of pressure.</param>
/// <param name="Fields">Those between the role and the spellings.</param>
internal sealed record VocabularyRow(int Place, Role Role, bool IsDepth, string[] Fields, string[] Spellings);

internal static class VocabularyFile
{
    public static List<VocabularyRow> Read(string name)
    {
        using var stream = typeof(VocabularyFile).Assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"{name} is not built in.");
        using var reader = new StreamReader(stream);
        List<VocabularyRow> rows = [];
        while (reader.ReadLine() is { } line)
        {
            if (!line.StartsWith('#') && line.Split(';', StringSplitOptions.TrimEntries) is [var quantity, .. var fields, var spellings])
            {
                var isDepth = quantity == "depth";
                var role = isDepth ? Role.Pres : Enum.Parse<Role>(quantity, ignoreCase: true);
                rows.Add(new VocabularyRow(rows.Count, role, isDepth, fields, spellings.Split(',')));
            }
        }

        return rows;
    }
}
