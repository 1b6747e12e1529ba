using ArgoQc.Argo.Profiles;
using ArgoQc.Models;
using ArgoQc.Models.Departures;
using ArgoQc.Signatures;

namespace ArgoQc.Checking;

/// <summary>The path that stands for a profile.</summary>
public enum PathKind
{
    /// <summary>See <see cref="ProfilePath"/>.</summary>
    Paper,

    /// <summary>See <see cref="DeparturePath"/>.</summary>
    Departure,
}

/// <summary>Computes the signatures of one profile after another, into one buffer. It serves one thread.</summary>
public sealed class ProfileSignatures
{
    private readonly PathKind _path;
    private readonly LeadLagKernel? _leadLag;
    private readonly GeneralKernel? _general;
    private readonly double[] _terms;

    public ProfileSignatures(PathKind path, int order, bool leadLag)
    {
        _path = path;
        _leadLag = leadLag ? new LeadLagKernel(ProfilePath.Channels, order) : null;
        Shape = _leadLag?.Shape ?? new SignatureShape(ProfilePath.Channels, order);
        _general = leadLag ? null : new GeneralKernel(Shape);
        _terms = new double[Shape.Length];
    }

    public SignatureShape Shape { get; }

    /// <summary>Why a profile can lack this path.</summary>
    public string CauseOfNoPath => _path == PathKind.Paper
        ? "no level has pressure, temperature and salinity"
        : "there is no position at which the atlas has water, or no level has pressure, temperature and salinity";

    /// <summary>Empty if the profile makes no path. The next call overwrites the terms.</summary>
    public ReadOnlySpan<double> Of(Profile profile)
    {
        var points = ProfilePath.Of(profile).Points;
        if (points.Length > 0 && _path == PathKind.Departure)
        {
            points = DeparturePath.Of(profile, Geography.Atlas.Woa18)?.Points ?? [];
        }

        if (points.Length == 0)
        {
            return [];
        }

        _leadLag?.Compute(points, _terms);
        _general?.Compute(points, _terms);
        return _terms;
    }
}
