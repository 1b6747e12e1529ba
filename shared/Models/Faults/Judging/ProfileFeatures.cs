using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Measures;
using ArgoQc.Models.Departures;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Water;
using ArgoQc.RealTime;

namespace ArgoQc.Models.Faults.Judging;

/// <summary>What the profile trees read. No feature is an absolute temperature or salinity, so no basin sets the norm for all.</summary>
internal static class ProfileFeatures
{
    private static readonly (string Name, int Top, int Bottom)[] Bands =
    [
        ("surface", StandardLevels.IndexOf(10), StandardLevels.IndexOf(150)),
        ("upper", StandardLevels.IndexOf(200), StandardLevels.IndexOf(600)),
        ("middle", StandardLevels.IndexOf(700), StandardLevels.IndexOf(1200)),
        ("deep", StandardLevels.IndexOf(1300), StandardLevels.Count - 1),
    ];

    public static FeatureList<Evidence> All { get; } = Declare();

    private static FeatureList<Evidence> Declare()
    {
        var list = new FeatureList<Evidence>();
        AddSampling(list);
        AddLevels(list);
        AddFineStructure(list, "temp", description => description.TempStructure);
        AddFineStructure(list, "psal", description => description.PsalStructure);
        AddTests(list);
        AddAnomaly(list, "past.temp", Family.History, evidence => evidence.Temp.History);
        AddAnomaly(list, "past.psal", Family.History, evidence => evidence.Psal.History);
        AddAnomaly(list, "early.psal", Family.History, evidence => evidence.EarlyPsal);
        AddAnomaly(list, "climatology.temp", Family.Climatology, evidence => evidence.Temp.Climatology);
        AddAnomaly(list, "climatology.psal", Family.Climatology, evidence => evidence.Psal.Climatology);
        AddOffsets(list);
        AddRecurringSigns(list);
        AddSignatures(list);
        AddNovelty(list);

        // The first four tell which centre made the profile, and so hold nowhere else. Those tests' values are skipped now.
        list.Retire("year", "levels", "first_pres", "atlas_share", "failed.range", "failed.pressure_order", "failed.spike");
        return list;
    }

    private static void AddSampling(FeatureList<Evidence> list)
    {
        void Add(string name, Func<Shape, float> formula) =>
            list.Add(name, Family.Sampling, evidence => formula(evidence.Description.Shape));

        Add("levels", shape => shape.Outline.Levels);
        Add("first_pres", shape => shape.Outline.FirstPres);
        Add("last_pres", shape => shape.Outline.LastPres);
        Add("gap_share", shape => 1 - ((float)Math.Min(shape.Outline.TempLevels, shape.Outline.PsalLevels) / shape.Column.Count));
        Add("descending", shape => shape.Column.Profile.Key.Direction == Direction.Descending ? 1 : 0);
        list.Add("year", Family.Era, evidence => evidence.Station.Year);
    }

    private static void AddLevels(FeatureList<Evidence> list)
    {
        void Add(string name, Func<Description, float> formula) => list.Add(name, Family.Levels, evidence => formula(evidence.Description));

        Add("worst_level.log_odds", description => description.Worst.LogOdds);
        Add("worst_level.pres", description => description.Shape.PresAt(description.Worst.Index));
        Add("worst_level.from_bottom", description => Math.Min(5, description.Shape.Column.Count - 1 - description.Worst.Index));
        Add("expected_rejections", description => description.ExpectedRejections);
        Add("odd_share", description => (float)description.Levels.Length / description.Shape.Column.Count);
        list.Add("inversion.ratio", Family.Shape, evidence => evidence.Description.Inversion.Ratio);
        list.Add("inversion.size", Family.Shape, evidence => evidence.Description.Shape.Outline.LargestInversion);
        list.Add("inversion.count", Family.Shape, evidence => evidence.Description.Shape.Outline.Inversions);
    }

    private static void AddFineStructure(FeatureList<Evidence> list, string parameter, Func<Description, FineStructure> structureOf)
    {
        void Add(string name, Func<FineStructure, float> formula) =>
            list.Add($"{parameter}.{name}", Family.Shape, evidence => formula(structureOf(evidence.Description)));

        Add("largest_spike", structure => structure.LargestSpike);
        Add("spikes", structure => structure.Spikes.Length);
        Add("noise", structure => structure.Noise.Ratio);
        Add("flat", structure => structure.Flat.Size);
    }

    private static void AddTests(FeatureList<Evidence> list)
    {
        void Add(string name, long tests) =>
            list.Add($"failed.{name}", Family.Tests, evidence => (evidence.Tests.Failed & tests) != 0 ? 1 : 0);

        Add("range", RealTimeTest.GlobalRange.Bit() | RealTimeTest.RegionalRange.Bit());
        Add("pressure_order", RealTimeTest.PressureOrder.Bit());
        Add("spike", RealTimeTest.Spike.Bit() | RealTimeTest.Rollover.Bit());
        Add("inversion", RealTimeTest.DensityInversion.Bit());
        Add("drift", RealTimeTest.Drift.Bit());
        Add("medd", RealTimeTest.Medd.Bit());
    }

    private static void AddAnomaly(FeatureList<Evidence> list, string subject, Family family, Func<Evidence, Anomaly> anomalyOf)
    {
        void Add(string name, Func<Anomaly, float> formula) =>
            list.Add($"{subject}.{name}", family, evidence => formula(anomalyOf(evidence)));

        if (subject.EndsWith("psal", StringComparison.Ordinal))
        {
            Add("offset", anomaly => OffsetRecord.Scaled(anomaly.Offset, anomaly.OffsetError));
            Add("offset_size", anomaly => Math.Abs(OffsetRecord.Scaled(anomaly.Offset, anomaly.OffsetError)));
            Add("error", anomaly => anomaly.OffsetError);
        }

        Add("offset_in_errors", anomaly => anomaly.OffsetInErrors);
        Add("misfit", anomaly => anomaly.Misfit);
        foreach (var (band, top, bottom) in Bands)
        {
            Add(band, anomaly => anomaly.MeanInSpreads(top, bottom));
        }
    }

    private static void AddOffsets(FeatureList<Evidence> list)
    {
        void Add(string name, Func<OffsetRecord, float> formula) => list.Add(
            $"offsets.{name}",
            Family.Climatology,
            evidence => evidence.Description.Shape.HasPsal && evidence.Offsets.Count > 0 ? formula(evidence.Offsets) : float.NaN);

        Add("slow", offsets => offsets.Slow.Offset);
        Add("slow_size", offsets => Math.Abs(offsets.Slow.Offset));
        Add("slow_error", offsets => offsets.Slow.Error);
        Add("fast", offsets => offsets.Fast.Offset);
        Add("fast_size", offsets => Math.Abs(offsets.Fast.Offset));
        Add("last_3", offsets => offsets.MedianOfLast(3));
        Add("last_12", offsets => offsets.MedianOfLast(12));
        Add("long_mean", offsets => offsets.LongMean);
        Add("early", offsets => Robust.Median(offsets.Early));
        Add("since_early", offsets => offsets.MedianOfLast(5) - Robust.Median(offsets.Early));
        Add("trend", offsets => offsets.MedianOfLast(5) - offsets.LongMean);
        Add("spread", offsets => Robust.Spread(offsets.Recent));
        Add("range", offsets => offsets.Recent.Max() - offsets.Recent.Min());
        list.Add("atlas_share", Family.Climatology, evidence => evidence.AgainstClimatology.AtlasShare);
        list.Add("psal.offset_in_errors", Family.Climatology, evidence => Math.Abs(evidence.Psal.OffsetInErrors));
        list.Add("temp.offset_in_errors", Family.Climatology, evidence => Math.Abs(evidence.Temp.OffsetInErrors));
        list.Add("temp.stretch_in_errors", Family.Climatology, evidence => Math.Abs(evidence.Temp.StretchInErrors));
        list.Add("past.temp.stretch", Family.History, evidence => Math.Abs(evidence.Temp.History.Stretch));
        list.Add("climatology.temp.stretch", Family.Climatology, evidence => Math.Abs(evidence.Temp.Climatology.Stretch));
        list.Add("psal.layer", Family.Climatology, evidence => Math.Abs(evidence.Psal.Layer.InSpreads));
        list.Add("temp.layer", Family.Climatology, evidence => Math.Abs(evidence.Temp.Layer.InSpreads));
    }

    private static void AddRecurringSigns(FeatureList<Evidence> list)
    {
        void Add(string name, Func<Evidence, float> formula) => list.Add(name, Family.History, formula);

        Add("cycles", evidence => evidence.History.Cycles);
        Add("age", evidence => evidence.Station.Day - evidence.History.FirstDay);
        Add("days_since_last", evidence => evidence.Station.Day - evidence.History.LastStation.Day);
        Add("distrusted", evidence => evidence.Description.Shape.HasPsal ? evidence.History.Distrusted : float.NaN);
        Add("distrusted_share", evidence => evidence.Description.Shape.HasPsal ? evidence.History.DistrustedShare : float.NaN);
        Add("likeness", evidence => evidence.ClosestCycle.Difference);
        Add("previous.rejection", evidence => evidence.History.Previous.Rejection);
        Add("usual.rejection", evidence => evidence.History.Usual.Rejection);
        Add("usual.inversion", evidence => evidence.History.Usual.Inversion);
        Add("usual.psal_noise", evidence => evidence.History.Usual.PsalNoise);
        Add("usual.temp_noise", evidence => evidence.History.Usual.TempNoise);
        Add("levels_over_usual", evidence => evidence.Description.Shape.Outline.Levels / evidence.History.Usual.Levels);
        Add("middle_over_usual", evidence => evidence.Description.Shape.MiddlePres / evidence.History.Usual.MiddlePres);
        Add("depth_over_usual", evidence => evidence.Description.Shape.Outline.LastPres / evidence.History.Usual.DeepestPres);
    }

    private static void AddSignatures(FeatureList<Evidence> list)
    {
        static float Term(float[] terms, int place) => place < terms.Length ? terms[place] : float.NaN;

        var words = DepartureTerms.Names;
        for (var i = 0; i < words.Length; i++)
        {
            var place = i;
            list.Add($"signature.{words[place]}", Family.Signature, evidence => Term(evidence.Signature, place));
            if (place < DepartureTerms.InMean)
            {
                list.Add($"mean_signature.{words[place]}", Family.Signature, evidence => Term(evidence.MeanSignature, place));
            }
        }
    }

    private static void AddNovelty(FeatureList<Evidence> list)
    {
        (string Name, int Window)[] windows =
            [("upper", WindowSignatures.Upper), ("deep", WindowSignatures.Deep), ("whole", WindowSignatures.Whole)];
        foreach (var (name, window) in windows)
        {
            list.Add($"novelty.{name}", Family.Novelty, evidence => evidence.NoveltyInHistory(window));
            list.Retire($"novelty.{name}");
        }
    }
}
