namespace ArgoQc.Models.Steps;

/// <summary>What a model's first step makes of a profile, without any earlier cycle. Only the same model can judge it.</summary>
public interface IDescription
{
    /// <summary>For <see cref="QcModel.UnpackDescription"/>.</summary>
    byte[] Pack();
}
