using System.Security.Cryptography;
using ArgoQc.Argo;
using ArgoQc.Formats.Writing;
using ArgoQc.Learning.Lasso;
using ArgoQc.Models.Files;

namespace ArgoQc.Study.Experiments;

/// <summary>Keeps each finished trial in a file, so that a study resumes. One that is damaged or of other data is done again.</summary>
public sealed class SavedSteps(string folder, Sample sample, int seed)
{
    private readonly byte[] _key =
        [.. sample.Fingerprint(), .. System.Text.Encoding.UTF8.GetBytes($"{seed} {Product.Version}")];

    public int Reused { get; private set; }

    public Trial Get(string name, Func<Trial> compute)
    {
        var path = Path.Join(folder, $"{name}.step");
        if (Load(path) is { } saved)
        {
            Reused++;
            return saved;
        }

        var trial = compute();
        var body = Pack(trial);
        AtomicFile.Write(path, [.. HMACSHA256.HashData(_key, body), .. body]);
        return trial;
    }

    private static byte[] Pack(Trial trial)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.WriteArray(trial.Scores);
        if (trial.Fit is { } fit)
        {
            writer.Write(fit.Model);
            writer.WriteArray(fit.StandardisedWeights);
            writer.Write(fit.Objective);
            writer.Write(fit.DualityGap);
            writer.Write(fit.Converged);
            writer.Write(fit.Passes);
        }

        return bytes.ToArray();
    }

    private Trial? Load(string path)
    {
        const int Head = HMACSHA256.HashSizeInBytes;
        var bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
        if (bytes.Length < Head || !bytes.AsSpan(..Head).SequenceEqual(HMACSHA256.HashData(_key, bytes.AsSpan(Head..))))
        {
            return null;
        }

        using var body = new BinaryReader(new MemoryStream(bytes[Head..]));
        var scores = body.ReadArray<double>();
        if (body.BaseStream.Position == body.BaseStream.Length)
        {
            return new Trial(scores);
        }

        var model = body.ReadLinearModel();
        var standardisedWeights = body.ReadArray<double>();
        var objective = body.ReadDouble();
        var dualityGap = body.ReadDouble();
        var converged = body.ReadBoolean();
        var passes = body.ReadInt32();
        return new Trial(scores, new LassoFit(model, standardisedWeights, objective, dualityGap, converged, passes));
    }
}
