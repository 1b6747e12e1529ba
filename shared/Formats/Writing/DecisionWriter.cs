using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;

namespace ArgoQc.Formats.Writing;

/// <summary>Streams what <c>check</c> and <c>export</c> print. The columns are a contract: new ones go at the end.</summary>
public sealed class DecisionWriter
{
    private static readonly Column[] KeyColumns =
    [
        new("platform", ColumnType.Text, 8), new("cycle", ColumnType.Integer, 5),
        new("direction", ColumnType.Text, 1), new("profile", ColumnType.Integer, 1),
    ];

    private static readonly Column[] ProfileColumns =
    [
        .. KeyColumns, new("time", ColumnType.Time, 20), new("latitude", ColumnType.Double, 8, "F3"),
            new("longitude", ColumnType.Double, 8, "F3"),
        new("score", ColumnType.Double, 7, "F3"), new("decision", ColumnType.Text, 8), new("model", ColumnType.Text, 0),
            new("reason", ColumnType.Text, 1),
        new("pres_grade", ColumnType.Text, 0), new("temp_grade", ColumnType.Text, 0), new("psal_grade", ColumnType.Text, 0),
    ];

    private static readonly Column[] LevelColumns =
    [
        .. KeyColumns, new("level", ColumnType.Integer, 5),
        new("pres", ColumnType.Single, 7, "F1"), new("temp", ColumnType.Single, 7, "F3"), new("psal", ColumnType.Single, 7, "F3"),
        new("pres_qc", ColumnType.Integer, 1), new("temp_qc", ColumnType.Integer, 1), new("psal_qc", ColumnType.Integer, 1),
        new("temp_score", ColumnType.Single, 6, "F3"), new("psal_score", ColumnType.Single, 6, "F3"),
    ];

    private readonly RowWriter _rows;
    private readonly Action<DecidedProfile, Func<int, string?[]>> _write;
    private readonly int _extraCount;
    private readonly bool _isFeedback;
    private readonly bool _withDetails;

    private DecisionWriter(OutputFormat format, bool levels, Stream output, IReadOnlyList<string> extraColumns, bool withDetails)
    {
        _extraCount = extraColumns.Count;
        _isFeedback = format == OutputFormat.Coriolis;
        _withDetails = withDetails;
        if (_isFeedback)
        {
            _rows = RowWriter.Create(format, CoriolisFeedback.Columns, output);
            _write = (decided, _) => CoriolisFeedback.Write(_rows, decided);
        }
        else
        {
            Column[] columns =
            [
                .. levels ? LevelColumns : ProfileColumns,
                .. extraColumns.Select(name => new Column(name, ColumnType.Text, 1)),
                .. withDetails ? DecisionDetails.Columns : [],
            ];
            _rows = RowWriter.Create(format, columns, output);
            _write = levels ? WriteLevels : WriteProfile;
        }
    }

    /// <param name="levels">A row for each level instead of each profile.</param>
    /// <param name="extraColumns">Text columns before the <see cref="DecisionDetails"/>, except in Coriolis' fixed format.</param>
    public static DecisionWriter Create(OutputFormat format, bool levels, Stream output, IReadOnlyList<string>? extraColumns = null) =>
        new(format, levels, output, extraColumns ?? [], withDetails: !levels);

    /// <summary>CSV with a row for each level, which ends with the extra columns and its profile's <see cref="DecisionDetails"/>.</summary>
    public static DecisionWriter CreateForCopy(Stream output, IReadOnlyList<string> extraColumns) =>
        new(OutputFormat.Csv, levels: true, output, extraColumns, withDetails: true);

    /// <summary>The word for a verdict in every output.</summary>
    public static string Name(Verdict verdict) => verdict switch
    {
        Verdict.Good => "good",
        Verdict.Suspect => "suspect",
        Verdict.Bad => "bad",
        _ => "unscored",
    };

    /// <param name="extras">A value for each extra column.</param>
    public void Write(DecidedProfile decided, params string?[] extras)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(extras.Length, _extraCount, nameof(extras));
        _write(decided, _ => extras);
    }

    /// <param name="reviewed">A person's flags. Coriolis' format has room for one opinion only, and takes theirs.</param>
    /// <param name="extras">Gives the extra columns of a level's row, or of level 0 for the profile's.</param>
    public void Write(DecidedProfile decided, LevelFlags? reviewed, Func<int, string?[]> extras) => _write(
        _isFeedback && reviewed is not null
            ? decided with { Decision = decided.Decision with { Levels = new LevelDecisions(reviewed, [], []) } }
            : decided,
        extras);

    /// <summary>Ends the document and flushes it. The stream stays open.</summary>
    public void Complete() => _rows.Complete();

    private static string? GradeOf(Flag[]? flags) => Grade.Of(flags) is not Grade.None and var grade ? grade.ToString() : null;

    private void WriteProfile(DecidedProfile decided, Func<int, string?[]> extras)
    {
        var (profile, decision) = (decided.Report.Profile, decided.Decision);
        WriteKey(profile.Key);
        _rows.Add(profile.Time);
        _rows.Add(profile.Latitude);
        _rows.Add(profile.Longitude);

        // Digits beyond these are rounding, which differs between processors.
        _rows.Add(decision.Score is { } score ? Math.Round(score, 9) + 0.0 : null);
        _rows.Add(Name(decision.Verdict));
        _rows.Add(decision.ModelId);
        _rows.Add(decision.Reason);
        _rows.Add(GradeOf(decision.Levels?.Flags.Pres));
        _rows.Add(GradeOf(decision.Levels?.Flags.Temp));
        _rows.Add(GradeOf(decision.Levels?.Flags.Psal));
        EndRow(extras(0), decision);
    }

    private void WriteLevels(DecidedProfile decided, Func<int, string?[]> extras)
    {
        var (profile, scores, flags) = (decided.Report.Profile, decided.Decision.Levels, decided.Flags());
        for (var level = 0; level < profile.Levels; level++)
        {
            WriteKey(profile.Key);
            _rows.Add((int?)level);
            _rows.Add(profile.Pres[level]);
            _rows.Add(profile.Temp[level]);
            _rows.Add(profile.Psal[level]);
            _rows.Add(flags.Pres[level].ToDigit());
            _rows.Add(flags.Temp[level].ToDigit());
            _rows.Add(flags.Psal[level].ToDigit());
            _rows.Add(scores?.TempScores[level] ?? float.NaN);
            _rows.Add(scores?.PsalScores[level] ?? float.NaN);
            EndRow(extras(level), decided.Decision);
        }
    }

    private void WriteKey(ProfileKey key)
    {
        _rows.Add(key.Platform);
        _rows.Add((int?)key.Cycle);
        _rows.Add(key.DirectionCode);
        _rows.Add((int?)key.Number);
    }

    private void EndRow(string?[] extras, Decision decision)
    {
        foreach (var extra in extras)
        {
            _rows.Add(extra);
        }

        if (_withDetails)
        {
            new DecisionDetails(decision).AddTo(_rows);
        }

        _rows.EndRow();
    }
}
