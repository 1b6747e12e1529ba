using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace ArgoQc.Trainer;

/// <summary>Keeps a fifth of all floats out of training for good, by a hash of their names, so that models stay comparable.</summary>
internal static class Holdout
{
    private const int HeldOutOfEvery = 5;

    public static bool Contains(string platform) => Hash(platform) % HeldOutOfEvery == 0;

    /// <summary>Both lists are in a fixed pseudo-random order, so that their first floats are a fair sample.</summary>
    /// <param name="isForced">Whether no comparison follows. A hold-out that is too small for any is then not worth its cost.</param>
    public static (List<string> Training, List<string> HeldOut) Split(IEnumerable<string> labelled, bool isForced)
    {
        List<string> shuffled = [.. labelled.OrderBy(Hash)];
        var heldOut = shuffled.FindAll(Contains);
        if (isForced && heldOut.Count < PromotionCheck.FewestFloats)
        {
            return (shuffled, []);
        }

        return (shuffled.FindAll(platform => !Contains(platform)), heldOut);
    }

    /// <summary>
    /// The held-out floats that the model in use has not seen, if they are enough. One that was trained on files may have seen them all,
    /// and they then serve all the same: that favours it, so a model that still wins is better.
    /// </summary>
    public static List<string> ForComparison(List<string> heldOut, IEnumerable<string> seenByCurrent)
    {
        List<string> unseen = [.. heldOut.Except(seenByCurrent)];
        return unseen.Count >= PromotionCheck.FewestFloats ? unseen : heldOut;
    }

    private static ulong Hash(string platform) => BinaryPrimitives.ReadUInt64BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(platform)));
}
