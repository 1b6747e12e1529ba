using System.Security.Cryptography;
using System.Text;

namespace ArgoQc.Portal.Safety;

/// <summary>The reviewers and their secrets, of which only hashes are kept.</summary>
public sealed class AccessTokens
{
    public const int ShortestSecret = 16;
    private readonly List<(string Reviewer, byte[] Hash)> _tokens;

    private AccessTokens(List<(string, byte[])> tokens) => _tokens = tokens;

    public bool IsEmpty => _tokens.Count == 0;

    /// <summary>Null unless each entry is NAME:SECRET, with a long secret of its own that can travel in a header.</summary>
    public static AccessTokens? Parse(IEnumerable<string> entries)
    {
        var pairs = entries.Select(entry => entry.Split(':', 2)).ToList();
        var areSound = pairs.TrueForAll(
            pair => pair is [{ Length: > 0 }, { Length: >= ShortestSecret } secret] && !secret.AsSpan().ContainsAnyExceptInRange('!', '~'));
        return areSound && pairs.DistinctBy(pair => pair[1]).Count() == pairs.Count
            ? new AccessTokens(pairs.ConvertAll(pair => (pair[0], Hash(pair[1]))))
            : null;
    }

    /// <summary>Null if nobody has that secret.</summary>
    public string? ReviewerOf(string secret)
    {
        var hash = Hash(secret);
        return _tokens.Find(token => CryptographicOperations.FixedTimeEquals(token.Hash, hash)).Reviewer;
    }

    private static byte[] Hash(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));
}
