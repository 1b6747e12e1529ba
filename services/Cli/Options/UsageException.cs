namespace ArgoQc.Cli.Options;

/// <summary>The command line asks for something that cannot be done; the message says what to change.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    public static void ThrowIfAny(string? validationError)
    {
        if (validationError is not null)
        {
            throw new UsageException(validationError);
        }
    }
}
