namespace ArgoQc.Ocean;

/// <summary>A quantity cannot be had from these profiles; the message says why.</summary>
public sealed class DiagnosisException(string message) : Exception(message);
