namespace ArgoQc.Formats.Reading;

/// <summary>Where the labels come from that a model learns and is measured against.</summary>
public enum LabelSource
{
    /// <summary>The adjusted flags of delayed-mode profiles, and nothing else.</summary>
    Delayed,

    /// <summary>Also a table's column of labels, or its plain flags unless a data centre or this program has set them.</summary>
    Auto,

    /// <summary>The plain flags of any file, whoever has set them.</summary>
    Flags,
}
