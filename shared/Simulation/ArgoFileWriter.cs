using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Layouts;
using ArgoQc.Formats.Writing;
using ArgoQc.NetCdf;

namespace ArgoQc.Simulation;

/// <summary>Writes profiles as a core profile file of Argo's format 3.1. What a report does not say is left as fill.</summary>
public sealed class ArgoFileWriter
{
    private const double Fill = 99999;
    private static readonly NetCdfAttribute DateConvention = new("conventions", "YYYYMMDDHHMISS");

    private readonly IReadOnlyList<ProfileReport> _reports;
    private readonly DatasetBuilder _builder = new();
    private readonly Dimension _profiles;
    private readonly Dimension _levels;

    private ArgoFileWriter(IReadOnlyList<ProfileReport> reports)
    {
        _reports = reports;
        _profiles = new Dimension("N_PROF", reports.Count);
        _levels = new Dimension("N_LEVELS", Math.Max(1, reports.Max(report => report.Profile.Levels)));
    }

    /// <summary>The file's DATE_UPDATE is the newest of the reports'. Give the profiles of a cycle in the order of their numbers.</summary>
    public static byte[] Write(IReadOnlyList<ProfileReport> reports) => ClassicWriter.Write(ToDataset(reports));

    public static Dataset ToDataset(IReadOnlyList<ProfileReport> reports)
    {
        ArgumentOutOfRangeException.ThrowIfZero(reports.Count, nameof(reports));
        var writer = new ArgoFileWriter(reports);
        writer.AddFileFacts();
        writer.AddIdentities();
        writer.AddPlaces();
        writer.AddParameter(Parameter.Pres, "Sea water pressure, equals 0 at sea-level", "decibar");
        writer.AddParameter(Parameter.Temp, "Sea temperature in-situ ITS-90 scale", "degree_Celsius");
        writer.AddParameter(Parameter.Psal, "Practical salinity", "psu");
        writer.AddCalibration();
        HistoryVariables.AddTo(writer._builder, writer._profiles);
        return writer._builder.Build(
            new("title", "Argo float vertical profile"),
            new("source", "Argo float"),
            new("history", "written by Argo QC"),
            new("user_manual_version", "3.1"),
            new("Conventions", "Argo-3.1 CF-1.6"),
            new("featureType", "trajectoryProfile"));
    }

    private static NetCdfAttribute Table(string number) => new("conventions", $"Argo reference table {number}");

    private static Dimension Width(int characters) => DatasetBuilder.Characters(characters);

    private void AddFileFacts()
    {
        var newest = _reports.Max(report => report.Updated);
        var updated = newest == default ? "" : newest.ToString(NetCdfProfiles.DateFormat);
        _builder.AddText("DATA_TYPE", "Data type", [Width(16)], ["Argo profile"], Table("1"));
        _builder.AddText("FORMAT_VERSION", "File format version", [Width(4)], ["3.1"]);
        _builder.AddText("HANDBOOK_VERSION", "Data handbook version", [Width(4)], ["1.2"]);
        _builder.AddText("REFERENCE_DATE_TIME", "Date of reference for Julian days", [Width(14)], ["19500101000000"], DateConvention);
        _builder.AddText("DATE_CREATION", "Date of file creation", [Width(14)], [updated], DateConvention);
        _builder.AddText("DATE_UPDATE", "Date of update of this file", [Width(14)], [updated], DateConvention);
    }

    private void AddIdentities()
    {
        var longest = _reports.Max(report => report.Key.Platform.Length);
        AddText("PLATFORM_NUMBER", "Float unique identifier", longest <= 8 ? 8 : 64, report => report.Key.Platform);
        AddText("PROJECT_NAME", "Name of the project", 64, _ => "");
        AddText("PI_NAME", "Name of the principal investigator", 64, _ => "");
        _builder.AddText("STATION_PARAMETERS", "List of available parameters for the station", [_profiles, new("N_PARAM", 3), Width(16)],
            _reports.SelectMany(_ => LevelValues.Parameters), Table("3"));
        AddNumber("CYCLE_NUMBER", "Float cycle number", NetCdfType.Int, report => report.Key.Cycle, Fill);
        AddLetter("DIRECTION", "Direction of the station profiles", report => report.Key.DirectionCode[0]);
        AddText("DATA_CENTRE", "Data centre in charge of float data processing", 2, report => report.DataCentre, Table("4"));
        AddText("DC_REFERENCE", "Station unique identifier in data centre", 32, _ => "");
        AddText("DATA_STATE_INDICATOR", "Degree of processing the data have passed through", 4,
            report => report.DataMode == 'D' ? "2C" : "2B", Table("6"));
        AddLetter("DATA_MODE", "Delayed mode or real time data", report => report.DataMode);
        AddText("PLATFORM_TYPE", "Type of float", 32, _ => "", Table("23"));
        AddText("FLOAT_SERIAL_NO", "Serial number of the float", 32, _ => "");
        AddText("FIRMWARE_VERSION", "Instrument firmware version", 32, _ => "");
        AddText("WMO_INST_TYPE", "Coded instrument type", 4, _ => "", Table("8"));
        AddText("VERTICAL_SAMPLING_SCHEME", "Vertical sampling scheme", 256, report => report.SamplingScheme, Table("16"));
        AddNumber("CONFIG_MISSION_NUMBER", "Unique number denoting the missions performed by the float", NetCdfType.Int, _ => 1, Fill);
    }

    private void AddPlaces()
    {
        var days = new NetCdfAttribute("units", "days since 1950-01-01 00:00:00 UTC");
        AddNumber("JULD", "Julian day (UTC) of the station relative to REFERENCE_DATE_TIME", NetCdfType.Double, Day, 999999, days);
        AddLetter("JULD_QC", "Quality on date and time", report => report.Profile.Time is null ? '9' : '1', Table("2"));
        AddNumber("JULD_LOCATION", "Julian day (UTC) of the location relative to REFERENCE_DATE_TIME", NetCdfType.Double, Day, 999999,
            days);
        AddNumber("LATITUDE", "Latitude of the station, best estimate", NetCdfType.Double, report => report.Profile.Latitude, Fill,
            new NetCdfAttribute("units", "degree_north"));
        AddNumber("LONGITUDE", "Longitude of the station, best estimate", NetCdfType.Double, report => report.Profile.Longitude, Fill,
            new NetCdfAttribute("units", "degree_east"));
        AddLetter("POSITION_QC", "Quality on position (latitude and longitude)",
            report => report.Profile.Latitude is null ? '9' : '1', Table("2"));
        AddText("POSITIONING_SYSTEM", "Positioning system", 8, _ => "GPS");

        static double? Day(ProfileReport report) => report.Profile.Time is { } time ? CfTime.JulianDays.ToValue(time) : null;
    }

    private static IEnumerable<float> AdjustedValuesOf(ProfileReport report, Parameter parameter)
    {
        if (report.Adjusted is { } adjusted)
        {
            return adjusted.Values(parameter) ?? report.Profile.Values(parameter);
        }

        // A reviewer copies the values with their correction, less the bad ones.
        var correction = parameter == Parameter.Psal ? report.PsalCorrection ?? 0 : 0;
        var labels = report.Labels?.Of(parameter) ?? [];
        return report.Profile.Values(parameter).Zip(labels, (value, flag) => flag == Flag.Bad ? float.NaN : value + correction);
    }

    private void AddParameter(Parameter parameter, string longName, string units)
    {
        Flag[] Raw(ProfileReport report) => report.Flags?.Of(parameter) ?? [];
        Flag[]? Adjusted(ProfileReport report) => (report.Labels ?? report.Adjusted?.Flags)?.Of(parameter);

        var name = parameter.ToCode();
        AddLetter($"PROFILE_{name}_QC", $"Global quality flag of {name} profile", report => Grade.Of(Adjusted(report) ?? Raw(report)),
            Table("2a"));
        AddLevels(name, longName, units, report => report.Profile.Values(parameter));
        AddFlags($"{name}_QC", Raw);
        AddLevels($"{name}_ADJUSTED", longName, units, report => AdjustedValuesOf(report, parameter));
        AddFlags($"{name}_ADJUSTED_QC", report => Adjusted(report) ?? []);
        AddLevels($"{name}_ADJUSTED_ERROR", "Contains the error on the adjusted values as determined by the delayed mode QC process", units,
            report => parameter == Parameter.Psal ? report.Adjusted?.PsalError ?? [] : []);
    }

    private void AddCalibration()
    {
        Dimension[] shape = [_profiles, new("N_CALIB", 1), new("N_PARAM", 3)];
        _builder.AddText("PARAMETER", "List of parameters with calibration information", [.. shape, Width(16)],
            _reports.SelectMany(_ => LevelValues.Parameters), Table("3"));
        _builder.AddText("SCIENTIFIC_CALIB_EQUATION", "Calibration equation for this parameter", [.. shape, Width(256)], []);
        _builder.AddText("SCIENTIFIC_CALIB_COEFFICIENT", "Calibration coefficients for this equation", [.. shape, Width(256)], []);
        _builder.AddText("SCIENTIFIC_CALIB_COMMENT", "Comment applying to this parameter calibration", [.. shape, Width(256)], []);
        _builder.AddText("SCIENTIFIC_CALIB_DATE", "Date of calibration", [.. shape, Width(14)], [], DateConvention);
    }

    private void AddText(string name, string longName, int width, Func<ProfileReport, string> value, params NetCdfAttribute[] attributes) =>
        _builder.AddText(name, longName, [_profiles, Width(width)], _reports.Select(value), attributes);

    private void AddLetter(string name, string longName, Func<ProfileReport, char> value, params NetCdfAttribute[] attributes) =>
        _builder.AddText(name, longName, [_profiles], [string.Concat(_reports.Select(value))], attributes);

    private void AddNumber(
        string name, string longName, NetCdfType type, Func<ProfileReport, double?> value, double fill,
        params NetCdfAttribute[] attributes) =>
        _builder.AddNumbers(name, longName, type, [_profiles], _reports.Select(report => value(report) ?? double.NaN), fill, attributes);

    private void AddLevels(string name, string longName, string units, Func<ProfileReport, IEnumerable<float>> values)
    {
        var padded =
            _reports.SelectMany(report => values(report).Concat(Enumerable.Repeat(float.NaN, _levels.Length)).Take(_levels.Length));
        _builder.AddNumbers(name, longName, NetCdfType.Float, [_profiles, _levels], padded.Select(value => (double)value), Fill,
            new NetCdfAttribute("units", units));
    }

    private void AddFlags(string name, Func<ProfileReport, Flag[]> flags) =>
        _builder.AddText(name, "quality flag", [_profiles, _levels], _reports.Select(report => flags(report).ToText()), Table("2"));
}
