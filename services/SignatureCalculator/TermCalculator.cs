using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using ArgoQc.Models;
using ArgoQc.Storage;

namespace ArgoQc.SignatureCalculator;

/// <summary>All the work on a profile that needs no history: its description, or for an older model its terms.</summary>
internal sealed class TermCalculator(ModelRegistry models, Parking parking)
{
    /// <summary>The batches for the scorer, without the profiles that had to be parked, and how many profiles they hold.</summary>
    public async Task<(IEnumerable<byte[]> Batches, int Profiles)> CalculateAsync(
        string modelId, byte[] packed, CancellationToken cancellation)
    {
        if (ProfileBatch.Holds(packed))
        {
            var described = await MapAsync(modelId, ProfileBatch.Unpack(packed), entry => entry.Ticket, Describe, cancellation);
            return (ProfileBatch.Pack(described), described.Count);
        }

        var terms = await MapAsync(modelId, PackedBatch.Unpack(packed), entry => entry.Ticket, Terms, cancellation);
        return (PackedBatch.Pack(terms), terms.Count);
    }

    private static ProfileEntry Describe(QcModel model, ProfileEntry entry) =>
        entry with { Description = ((ITwoStepModel)model).Describe(entry.Report.Profile) };

    private static BatchEntry Terms(QcModel model, BatchEntry path) =>
        path with { Values = model.Terms(new ProfilePath(path.Values, path.IsEligible)) };

    private async Task<List<T>> MapAsync<T>(
        string modelId, List<T> entries, Func<T, Ticket> ticket, Func<QcModel, T, T> map, CancellationToken cancellation)
    {
        var results = new List<T>(entries.Count);
        async Task MapAllAsync(T[] batch)
        {
            if (await models.ForBatchAsync(modelId, cancellation) is { } model)
            {
                results.AddRange(Array.ConvertAll(batch, entry => map(model, entry)));
            }
        }

        await parking.RunAsync("signature", [.. entries], MapAllAsync, ticket, cancellation);
        return results;
    }
}
