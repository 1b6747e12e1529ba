using ArgoQc.Contracts;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using ArgoQc.Hosting.Telemetry;
using ArgoQc.Models;
using ArgoQc.Storage;

namespace ArgoQc.SignatureCalculator;

/// <summary>Does all the work on a batch that needs no history, and sends it on to the scorer.</summary>
internal sealed class BatchDescriber(ModelRegistry models, RunBatches batches, Messenger messenger, Parking parking)
{
    private const string Stage = "signature";

    public Task DescribeAsync(ProfilesNormalized message, CancellationToken cancellation)
    {
        IReadOnlyList<FloatRun>? runs = null;
        async Task DescribeAndSendAsync()
        {
            if (await models.ForBatchAsync(message.ModelId, cancellation) is not { } model)
            {
                return;
            }

            runs ??= batches.Unpack(message.Paths, model);
            if (runs.Count > 0)
            {
                var packed = batches.Pack([.. runs.Select(run => Describe(run, model))]);
                await messenger.SendAsync(new SignaturesComputed { Lane = message.Lane, ModelId = model.Id, Terms = packed }, cancellation);
                Instruments.Signatures.Add(runs.Sum(run => run.Profiles.Count), Instruments.Lane(message.Lane));
            }
        }

        return parking.WaitOutWorkerFaultsAsync(Stage, DescribeAndSendAsync, cancellation);
    }

    private FloatRun Describe(FloatRun run, QcModel model) =>
        run with { Profiles = [.. run.Profiles.Select(profile => Describe(profile, model))] };

    private RunProfile Describe(RunProfile profile, QcModel model)
    {
        var failure = parking.Try(Stage, () => profile = profile with { Description = model.Describe(profile.Report.Profile) });
        return failure is null ? profile : profile with { Failure = failure };
    }
}
