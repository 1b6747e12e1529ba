namespace ArgoQc.Retries;

/// <summary>A server or a disk says no, and asking again will not change that.</summary>
public sealed class RefusedException(string message) : IOException(message);
