using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Departures;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Water;
using ArgoQc.RealTime;

namespace ArgoQc.Models.Faults.Judging;

/// <summary>A described profile beside its float's history. Its cost grows neither with the levels nor with the float's age.</summary>
public sealed class Evidence
{
    // Even a cycle from long ago and far away says something.
    private const float LeastWeight = 0.02f;

    // Ratios of logarithms. A wrong pressure moves all levels alike and keeps their number, so both differ by so many times less than
    // the deepest has moved, and it moves the isotherms by at least a share of that.
    private const float TimesSteadier = 3;
    private const float LeastIsothermShare = 1f / 3;

    // A reason names the atlas if more than this share of the expected profile comes from it.
    private const double MostlyAtlas = 0.5;

    private readonly Constants _constants;
    private readonly Climatology _climatology;

    public Evidence(Description description, History history, FeatureExtractor extractor)
    {
        var constants = extractor.Constants;

        // A ship's next station lies in other water, and a glider's next profile all but repeats the last.
        if (!description.Profile.IsFloat)
        {
            history = History.Empty;
        }

        Description = description;
        History = history;
        _constants = constants;
        _climatology = extractor.Climatology;
        Extractor = extractor;
        Tests = RealTimeQc.Judge(description.Tests, history.Tests);
        Station = UsableStation();
        AgainstClimatology = Compare();

        var water = description.Shape.Water;
        Temp = new ParameterAnomalies(TempAgainstHistory(water), AgainstClimatology.Temp, constants);
        Psal = new ParameterAnomalies(PsalAgainstHistory(water), AgainstClimatology.Psal, constants);
        Offsets = history.Offsets.Add(AgainstClimatology.Psal.Offset, AgainstClimatology.Psal.OffsetError, Station, constants);

        // The description's signature was measured against the wrong water if its position has since failed.
        Signature = Station.KilometresTo(description.Shape.Station) > 0 ? [] : description.Signature;
        MeanSignature = DepartureTerms.Mean(history.MeanSignature, Signature);
        ClosestCycle = ClosestCycle.Of(water, history.Recent);
    }

    public FeatureExtractor Extractor { get; }

    public Description Description { get; }

    public History History { get; }

    public RealTimeResult Tests { get; }

    /// <summary>The profile's own, or the float's last good one where its position or date is missing or has failed.</summary>
    public Station Station { get; }

    public ClimatologyAnomalies AgainstClimatology { get; }

    public ParameterAnomalies Temp { get; }

    public ParameterAnomalies Psal { get; }

    /// <summary>The float's salinity offsets, this profile's included.</summary>
    public OffsetRecord Offsets { get; }

    /// <summary>The terms of <see cref="DepartureTerms"/>; empty if they are unknown.</summary>
    public float[] Signature { get; }

    /// <summary>Their running mean over the float's cycles, this one included.</summary>
    public float[] MeanSignature { get; }

    /// <summary>Whether its own earlier cycles lie too far away for a difference from them to be the sensor's.</summary>
    public bool HasMovedFar => Station.KilometresTo(History.LastStation) > _constants.HistoryKilometres;

    public ClosestCycle ClosestCycle { get; }

    /// <summary>Salinity against the float's first cycles.</summary>
    public Anomaly EarlyPsal => field ??= _climatology.Fit.OfPsal(
        Description.Shape.Water, References(History.Early, ages: false), new ReferenceError(_constants.PastPsalError));

    public bool IsTempTrusted => IsTrusted(Temp);

    public bool IsPsalTrusted => IsTrusted(Psal) && Description.Shape.HasPsal;

    /// <summary>
    /// The logarithm of the factor by which the float's usual levels have all moved, or 0. It shows a wrong pressure where temperature
    /// changes too little with depth to prove it. A float that only dives less deep has fewer levels, or its isotherms stay in place.
    /// </summary>
    public float LevelStretch
    {
        get
        {
            var now = RecurringSigns.Of(Description);
            var usual = History.Usual;
            var middle = MathF.Log(now.MiddlePres / usual.MiddlePres);
            var deepest = MathF.Log(now.DeepestPres / usual.DeepestPres);
            var hasUsualLevels = Math.Abs(MathF.Log(now.Levels / usual.Levels)) < Math.Abs(deepest) / TimesSteadier;
            var movesAlike = Math.Abs(middle - deepest) < Math.Abs(deepest) / TimesSteadier;
            var isothermsFollow = Temp.History.Stretch / deepest > LeastIsothermShare;
            return hasUsualLevels && movesAlike && isothermsFollow ? deepest : 0;
        }
    }

    /// <summary>Of temperature or salinity.</summary>
    public ParameterAnomalies Of(Parameter parameter) => parameter == Parameter.Temp ? Temp : Psal;

    /// <summary>The reference behind one of a parameter's anomalies, as a reason or a plot names it.</summary>
    public string NameOf(Parameter parameter, Anomaly anomaly)
    {
        if (anomaly == Of(parameter).Climatology)
        {
            return AgainstClimatology.AtlasShare > MostlyAtlas ? "the atlas" : "nearby floats";
        }

        return (parameter == Parameter.Temp ? History.TrustedTemp : History.TrustedPsal) switch
        {
            [var first, .., var last] when first.Cycle != last.Cycle => $"cycles {first.Cycle} to {last.Cycle}",
            [var first, ..] => $"cycle {first.Cycle}",
            _ => "earlier cycles",
        };
    }

    /// <summary>How new a window's signature is beside the float's trusted cycles.</summary>
    public float NoveltyInHistory(int window) => WindowSignatures.Novelty(Description.WindowTerms, History.TrustedPsal, window);

    /// <summary>The anomalies that other values would have had in this profile's place.</summary>
    public (Anomaly Temp, Anomaly Psal) Anomalies(StandardLevels water, bool againstHistory)
    {
        if (againstHistory)
        {
            return (TempAgainstHistory(water), PsalAgainstHistory(water));
        }

        var anomalies = CompareAfresh(water);
        return (anomalies.Temp, anomalies.Psal);
    }

    private Anomaly TempAgainstHistory(StandardLevels water) =>
        _climatology.Fit.OfTemp(water, References(History.TrustedTemp), new ReferenceError(_constants.PastTempError));

    private Anomaly PsalAgainstHistory(StandardLevels water) =>
        _climatology.Fit.OfPsal(water, References(History.TrustedPsal), new ReferenceError(_constants.PastPsalError));

    private bool IsTrusted(ParameterAnomalies anomalies) =>
        !(Math.Abs(anomalies.OffsetInErrors) > _constants.TrustLimit) && !(Math.Abs(anomalies.Layer.InSpreads) > 2 * _constants.TrustLimit);

    private Station UsableStation()
    {
        var station = Description.Shape.Station;
        var last = History.LastStation;
        if (!station.HasPosition || Tests.PositionFlag.IsDoubt())
        {
            station = station with { Latitude = last.Latitude, Longitude = last.Longitude };
        }

        if (float.IsNaN(station.Day) || Tests.TimeFlag.IsDoubt())
        {
            station = station with { Day = last.Day };
        }

        return station;
    }

    /// <summary>The description's comparison stands, unless it was made at a wrong place or with the float's own cycles.</summary>
    private ClimatologyAnomalies Compare()
    {
        var described = Description.AgainstClimatology;
        if (Station == Description.Shape.Station && !described.Sources.AsSpan().ContainsAny(History.OwnSources))
        {
            return described;
        }

        return CompareAfresh(Description.Shape.Water);
    }

    private ClimatologyAnomalies CompareAfresh(StandardLevels water)
    {
        var nearby = _climatology.Tracks.Find(Station, _constants).Possible;
        return _climatology.Compare(water, Station, [.. History.OwnSources, .. Description.OwnSources.Certain, .. nearby]);
    }

    /// <param name="ages">Whether older cycles count for less.</param>
    private Reference[] References(EarlierCycle[] cycles, bool ages = true) => Array.ConvertAll(cycles, cycle =>
    {
        var age = ages ? float.MaxNumber(0, Math.Abs(Station.Day - cycle.Station.Day)) / _constants.HistoryDays : 0;
        var distance = float.MaxNumber(0, Station.KilometresTo(cycle.Station)) / _constants.HistoryKilometres;
        return new Reference(cycle.Water, Math.Max(LeastWeight, 1 / (1 + (age * age) + (distance * distance))));
    });
}
