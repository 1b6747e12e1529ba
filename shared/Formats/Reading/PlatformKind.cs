namespace ArgoQc.Formats.Reading;

/// <summary>What carried the sensors.</summary>
public enum PlatformKind
{
    Float,

    /// <summary>Also any other platform that is neither a float nor a glider.</summary>
    Ship,
    Glider,
}
