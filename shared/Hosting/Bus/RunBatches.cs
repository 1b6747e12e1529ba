using System.Collections.Concurrent;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models;
using ArgoQc.Models.Steps;
using ArgoQc.Storage;
using PolyType;

namespace ArgoQc.Hosting.Bus;

/// <summary>Turns runs into a message's bytes and back. On the in-memory bus the runs stay here, and the bytes only name them.</summary>
public sealed partial class RunBatches(PipelineSettings settings)
{
    private const byte KeptHere = 0;

    private readonly ConcurrentDictionary<Guid, IReadOnlyList<FloatRun>> _kept = [];

    public byte[] Pack(IReadOnlyList<FloatRun> runs)
    {
        if (settings.Broker is not null)
        {
            return Packing.Pack(new PackedBatch([.. runs.Select(PackedRun.Of)]));
        }

        var id = Guid.NewGuid();
        _kept[id] = runs;
        return [KeptHere, .. id.ToByteArray()];
    }

    /// <summary>
    /// A batch of an earlier release gives no runs. The migration of the store made its floats pending, so they are sent again.
    /// </summary>
    /// <exception cref="InvalidDataException">The bytes are no batch.</exception>
    public IReadOnlyList<FloatRun> Unpack(byte[] packed, QcModel model)
    {
        if (packed is [KeptHere, .. var id] && settings.Broker is null)
        {
            return _kept.TryRemove(new Guid(id), out var runs) ? runs : [];
        }

        if (packed is [> KeptHere and < Packing.Format, ..])
        {
            return [];
        }

        return Array.ConvertAll(Packing.Unpack<PackedBatch>(packed).Runs, run => run.ToRun(model));
    }

    [GenerateShape]
    internal sealed partial record PackedBatch(PackedRun[] Runs);

    internal sealed record PackedRun(
        string Platform, long Lease, int? HistoryCycle, int FirstCycle, int? NextCycle, PackedProfile[] Profiles)
    {
        public static PackedRun Of(FloatRun run) =>
            new(run.Platform, run.Lease, run.HistoryCycle, run.FirstCycle, run.NextCycle, [.. run.Profiles.Select(PackedProfile.Of)]);

        public FloatRun ToRun(QcModel model) =>
            new(Platform, Lease, HistoryCycle, FirstCycle, NextCycle, Array.ConvertAll(Profiles, profile => profile.ToProfile(model)));
    }

    internal sealed record PackedProfile(
        Profile Profile, string DataCentre, bool IsPositionDoubted, bool IsDelayed, byte[]? Description, string? Failure)
    {
        public static PackedProfile Of(RunProfile one) => new(
            one.Report.Profile, one.Report.DataCentre, one.Report.IsPositionDoubted, one.IsDelayed, one.Description?.Pack(), one.Failure);

        public RunProfile ToProfile(QcModel model) => new(ProfileReport.Bare(Profile, DataCentre, IsPositionDoubted), IsDelayed)
        {
            Description = Description is null ? null : model.UnpackDescription(Profile, Description),
            Failure = Failure,
        };
    }
}
