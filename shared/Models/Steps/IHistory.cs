namespace ArgoQc.Models.Steps;

/// <summary>All that a model remembers of a float's earlier profiles. It is immutable.</summary>
public interface IHistory
{
    /// <summary>For <see cref="QcModel.UnpackHistory"/>.</summary>
    byte[] Pack();
}
