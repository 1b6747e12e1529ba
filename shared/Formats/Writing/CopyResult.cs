namespace ArgoQc.Formats.Writing;

/// <summary>Whether a copy's flags differ from its original's, or why not.</summary>
public enum CopyResult
{
    Changed,

    /// <summary>All its profiles have been reviewed, and are left alone.</summary>
    DelayedMode,
    NothingToFlag,
}
