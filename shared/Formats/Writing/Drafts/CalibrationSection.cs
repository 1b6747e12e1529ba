using ArgoQc.Argo.Profiles;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Writing.Drafts;

/// <summary>Writes PARAMETER and SCIENTIFIC_CALIB_*, which have an entry for each profile, calibration and parameter.</summary>
internal sealed class CalibrationSection
{
    private const string Equation = "SCIENTIFIC_CALIB_EQUATION";
    private const string Comment = "SCIENTIFIC_CALIB_COMMENT";

    private readonly ArgoFileEditor _file;
    private readonly string _dateName;
    private readonly int _calibrations;
    private readonly int _parameters;

    /// <exception cref="InvalidDataException">The file lacks the section.</exception>
    public CalibrationSection(ArgoFileEditor file)
    {
        _file = file;

        // Format 2.2 has the older name.
        _dateName = file.Original["CALIBRATION_DATE"] is null ? "SCIENTIFIC_CALIB_DATE" : "CALIBRATION_DATE";
        if (file.Original["PARAMETER"]?.Dimensions is not [_, { Length: > 0 } calibrations, { Length: > 0 } parameters, _])
        {
            throw new InvalidDataException("PARAMETER is missing, or does not have the shape that Argo gives it");
        }

        _calibrations = calibrations.Length;
        _parameters = parameters.Length;
    }

    private int Stations => _file.Profiles.Length * _parameters;

    private int Entries => Stations * _calibrations;

    /// <summary>Its STATION_PARAMETERS in their places, some of which may be empty.</summary>
    public List<string> ParametersOf(int profile) =>
        [.. Enumerable.Range(profile * _parameters, _parameters).Select(cell => Read("STATION_PARAMETERS", cell, Stations))];

    /// <summary>The draft takes the last calibration. Argo wants every parameter in the earlier ones too, with comment and date.</summary>
    public void Write(int profile, DraftProfile draft, string date)
    {
        foreach (var (place, parameter) in ParametersOf(profile).Index().Where(one => one.Item.Length > 0))
        {
            int Entry(int calibration) => (((profile * _calibrations) + calibration) * _parameters) + place;

            for (var earlier = 0; earlier < _calibrations - 1; earlier++)
            {
                SetIfBlank("PARAMETER", Entry(earlier), parameter);
                SetIfBlank(Comment, Entry(earlier), CalibrationNote.None.Comment);
                SetIfBlank(_dateName, Entry(earlier), date);
            }

            var entry = Entry(_calibrations - 1);
            var note = CalibrationNote.Of(parameter, draft);
            var isOfCentre = parameter == "PRES" && draft.Adjustment(Parameter.Pres) != 0;
            var hasEquation = Read("PARAMETER", entry, Entries) == parameter && Read(Equation, entry, Entries).Contains('=');
            if (!isOfCentre || !hasEquation)
            {
                Set(Equation, entry, note.Equation);
                Set("SCIENTIFIC_CALIB_COEFFICIENT", entry, note.Coefficient);
            }

            Set("PARAMETER", entry, parameter);
            Set(Comment, entry, note.Comment);
            Set(_dateName, entry, date);
            _file.Values.Set("PARAMETER_DATA_MODE", (profile * _parameters) + place, Stations, "D");
        }
    }

    private void Set(string name, int entry, string text)
    {
        _file.Require(name);
        _file.Values.Set(name, entry, Entries, text);
    }

    private void SetIfBlank(string name, int entry, string text)
    {
        if (Read(name, entry, Entries).Length == 0)
        {
            Set(name, entry, text);
        }
    }

    private string Read(string name, int cell, int cells)
    {
        var variable = _file.Require(name);
        var width = variable.Count / cells;
        return Variable.Decode(variable.Data.Span.Slice(cell * width, width));
    }
}
