using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Cleaning;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Evaluation;

/// <summary>What <c>clean</c> makes of the raw salinities alone, against the reviewers. A figure with nothing to count is null.</summary>
/// <param name="Accepted">The salinities with the reviewer's flag 1 or 2.</param>
/// <param name="Kept">The share of those that are given out.</param>
/// <param name="Rejected">The salinities with the reviewer's flag 4.</param>
/// <param name="LetThrough">The share of those that are given out.</param>
/// <param name="Drifted">The kept and accepted salinities of the profiles that the reviewer corrected by over 0.02.</param>
/// <param name="DriftRemoved">The share by which their summed distance from the reviewer's values has shrunk.</param>
public sealed record CleanSkill(long Accepted, double? Kept, long Rejected, double? LetThrough, long Drifted, double? DriftRemoved)
{
    public static CleanSkill Of(IEnumerable<JudgedProfile> profiles)
    {
        var sums = new Sums();
        foreach (var judged in profiles)
        {
            var raw = new DecidedProfile(new ProfileReport { Profile = judged.Report.Profile }, judged.Decision);
            sums.Add(judged.Report, CleanProfile.Of(raw, reviews: []));
        }

        return new CleanSkill(
            sums.Accepted,
            Kept: Share(sums.Kept, sums.Accepted),
            sums.Rejected,
            LetThrough: Share(sums.LetThrough, sums.Rejected),
            sums.Drifted,
            DriftRemoved: 1 - Share(sums.DriftLeft, sums.Drift));
    }

    private static double? Share(double part, double whole) => whole == 0 ? null : part / whole;

    private sealed class Sums
    {
        public long Accepted { get; private set; }

        public long Kept { get; private set; }

        public long Rejected { get; private set; }

        public long LetThrough { get; private set; }

        public long Drifted { get; private set; }

        public double Drift { get; private set; }

        public double DriftLeft { get; private set; }

        public void Add(ProfileReport report, CleanProfile clean)
        {
            var raw = report.Profile.Psal;
            var labels = report.Labels?.Psal ?? [];
            foreach (var (value, label) in raw.Zip(labels))
            {
                Accepted += !float.IsNaN(value) && IsAccepted(label) ? 1 : 0;
                Rejected += !float.IsNaN(value) && label == Flag.Bad ? 1 : 0;
            }

            var drifted = Math.Abs(report.PsalCorrection ?? 0) > FaultLabel.OffsetFrom ? report.Adjusted?.Psal : null;
            foreach (var given in clean.Levels.Where(level => !float.IsNaN(level.Psal)))
            {
                var level = given.Level;
                Kept += IsAccepted(labels[level]) ? 1 : 0;
                LetThrough += labels[level] == Flag.Bad ? 1 : 0;
                if (drifted is not null && IsAccepted(labels[level]) && float.IsFinite(drifted[level]))
                {
                    Drifted++;
                    Drift += Math.Abs(raw[level] - drifted[level]);
                    DriftLeft += Math.Abs(given.Psal - drifted[level]);
                }
            }
        }

        private static bool IsAccepted(Flag label) => label is Flag.Good or Flag.ProbablyGood;
    }
}
