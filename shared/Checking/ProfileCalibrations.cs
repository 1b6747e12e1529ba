using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;

namespace ArgoQc.Checking;

/// <summary>The calibration of each picked profile that is not yet in delayed mode. An accepted one comes before the fit's.</summary>
public sealed class ProfileCalibrations(ProfileFilter filter)
{
    private readonly Dictionary<ProfileKey, SalinityCalibration> _calibrations = [];
    private readonly List<string> _untold = [];

    public IEnumerable<ProfileKey> Keys => _calibrations.Keys;

    /// <summary>How many floats have a calibration for each such profile.</summary>
    public int Told { get; private set; }

    /// <summary>The floats that lack one for some.</summary>
    public IReadOnlyList<string> Untold => _untold;

    /// <summary>How many picked profiles are in delayed mode already.</summary>
    public int DelayedMode { get; private set; }

    public SalinityCalibration? Of(ProfileKey key) => _calibrations.GetValueOrDefault(key);

    public void Add(CalibratedFloat calibrated)
    {
        var open = calibrated.Profiles.Select(decided => decided.Report).Where(filter.Picks).ToList();
        DelayedMode += open.RemoveAll(report => report.DataMode == 'D');
        foreach (var report in open)
        {
            var accepted = Review.AcceptedCalibration(report.Profile, calibrated.ReviewsOf(report.Key));
            if ((accepted ?? calibrated.Calibration.Of(report.Key)) is { } calibration)
            {
                _calibrations[report.Key] = calibration;
            }
        }

        if (open.Exists(report => Of(report.Key) is null))
        {
            _untold.Add(open[0].Key.Platform);
        }
        else if (open.Count > 0)
        {
            Told++;
        }
    }
}
