using System.Security.Cryptography;
using System.Text;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Formats.Reading;

/// <summary>Gives each profile of a file a key of its own, also where the file names no float or no cycle.</summary>
internal static class ProfileNaming
{
    private const int MaxPlatformLength = 64;

    /// <returns>A report for each draft, in the same order.</returns>
    public static List<ProfileReport> Name(string fileName, List<ParsedProfile> drafts, ReadOptions options, List<string> warnings)
    {
        Limits.Check(drafts.Count, Limits.MaxProfilesPerFile, "profiles");
        drafts.ForEach(draft => CastNaming.Apply(draft, options.SampledBy));
        if (drafts.Exists(draft => draft.Platform.Length == 0 || draft.Cycle is null || draft.NeedsFingerprint))
        {
            FillGaps(fileName, drafts, warnings);
        }

        var cycles = new Dictionary<string, List<ParsedProfile>>();
        foreach (var draft in drafts)
        {
            Limits.Check(draft.Platform.Length, MaxPlatformLength, "characters in a float's name");
            draft.Platform = PlainText.OneLine(draft.Suffix.Length == 0 ? draft.Platform : $"{draft.Platform}-{draft.Suffix}");
            var cycle = $"{draft.Platform} {draft.Cycle} {(int)draft.Direction}";
            if (!cycles.TryAdd(cycle, [draft]))
            {
                cycles[cycle].Add(draft);
            }
        }

        foreach (var siblings in cycles.Values)
        {
            if (siblings.Exists(draft => draft.Number > 0))
            {
                KeepCastsApart(siblings);
            }
            else
            {
                NumberWithinCycle(siblings);
            }
        }

        return drafts.ConvertAll(draft => draft.ToReport(new ProfileKey(draft.Platform, draft.Cycle ?? 0, draft.Direction, draft.Number)));
    }

    /// <summary>A cast keeps its number, unless an earlier one has it.</summary>
    private static void KeepCastsApart(List<ParsedProfile> siblings)
    {
        var last = siblings.Max(draft => draft.Number);
        var taken = new HashSet<int>();
        foreach (var draft in siblings)
        {
            if (!taken.Add(draft.Number))
            {
                last++;
                draft.Number = last;
            }
        }
    }

    /// <summary>The primary comes first in Argo's own files, but an export may reorder or drop it.</summary>
    private static void NumberWithinCycle(List<ParsedProfile> siblings)
    {
        var primary = siblings.Find(draft => SchemeIs(draft, "Primary"))
            ?? siblings.Find(draft => !SchemeIs(draft, "Secondary") && !SchemeIs(draft, "Near-surface") && !SchemeIs(draft, "Bounce"));
        var next = 1;
        foreach (var draft in siblings)
        {
            if (draft == primary)
            {
                draft.Number = 0;
            }
            else
            {
                draft.Number = next;
                next++;
            }
        }
    }

    private static bool SchemeIs(ParsedProfile draft, string kind) =>
        draft.SamplingScheme.StartsWith(kind, StringComparison.OrdinalIgnoreCase);

    private static void FillGaps(string fileName, List<ParsedProfile> drafts, List<string> warnings)
    {
        var tag = Fingerprint(drafts);
        var stem = Path.GetFileName(fileName).Split('.')[0];
        if (stem is "" or InputFile.StandardInput)
        {
            stem = "table";
        }

        var unnumbered = drafts.Count(draft => draft.Cycle is null && (draft.Platform.Length == 0 || draft.Time is null));
        var serialFormat = $"D{unnumbered.ToString().Length}";
        var serial = 0;
        var isDated = false;
        foreach (var draft in drafts)
        {
            if (draft is { Platform.Length: > 0, Cycle: null, NeedsFingerprint: false, Time: { Year: >= 1900 and <= 2146 } time })
            {
                draft.Cycle = ProfileKey.CycleFromTime(time);
                isDated = true;
            }
            else if (draft.Platform.Length == 0 || draft.Cycle is null || draft.NeedsFingerprint)
            {
                // Profiles without cycles may come from many floats, so none may look back on another.
                var owner = draft.Platform.Length > 0 ? draft.Platform : stem;
                var suffix = "";
                if (draft.Cycle is null && unnumbered > 1)
                {
                    serial++;
                    suffix = "-" + serial.ToString(serialFormat);
                }

                draft.Platform = $"{owner[..Math.Min(owner.Length, 40)]}-{tag}{suffix}";
                draft.Cycle ??= 0;
            }
        }

        if (isDated)
        {
            warnings.Add("gives no cycle numbers, so each profile's hour stands in for its cycle (yyyymmddhh)");
        }
    }

    private static string Fingerprint(List<ParsedProfile> drafts)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var draft in drafts)
        {
            var profile = draft.ToReport(default).Profile;
            hash.AppendData(Encoding.UTF8.GetBytes($"{draft.Cycle} {profile.Time?.Ticks} {profile.Latitude} {profile.Longitude} "));
            hash.AppendData(ProfileCodec.PackLevels(profile));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset().AsSpan(0, 6));
    }
}
