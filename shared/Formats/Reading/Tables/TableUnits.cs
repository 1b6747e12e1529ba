using ArgoQc.Formats.Reading.Vocabulary;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>The units of a table's measurements. Where none is stated it is Argo's, unless the values rule that out.</summary>
internal sealed class TableUnits
{
    private readonly Header _header;
    private readonly Unit[] _units;

    /// <exception cref="UnreadableFileException">A unit is unknown.</exception>
    public TableUnits(Header header)
    {
        _header = header;
        _units = [Find(Role.Pres), Find(Role.Temp), Find(Role.Psal)];
    }

    public bool IsDepth => _units[(int)Role.Pres].IsDepth;

    public float Convert(Role role, double value) => _units[(int)role].Convert(value);

    /// <summary>Values that are all far out of range are in another unit. In Argo's own columns they are a fault to be flagged.</summary>
    public void CheckUnstated(List<ParsedProfile> drafts)
    {
        if (_header.Has(Role.Platform) && Heading.Simplify(_header.HeadingOf(Role.Temp).Text) == "temp")
        {
            return;
        }

        Check(Role.Temp, drafts.SelectMany(draft => draft.Temp), least: 28, most: 45, "temperatures are too high for °C",
            "temp=F, temp=K or temp=C");
        Check(Role.Pres, drafts.SelectMany(draft => draft.Pres), least: float.MinValue, most: 12000, "pressures are too high for dbar",
            "pres=kPa, pres=Pa or pres=dbar");
    }

    private void Check(Role role, IEnumerable<float> values, float least, float most, string cause, string choices)
    {
        values = values.Where(float.IsFinite);
        if (_header.UnitOf(role).Length == 0 && values.All(value => value >= least)
            && values.Count(value => value > most) > Math.Max(1, values.Count() / 10))
        {
            throw _header.Row.Error(
                $"{Row.Quote(_header.HeadingOf(role).Text)} has no unit, and its {cause}; give it with --unit {choices}");
        }
    }

    private Unit Find(Role role)
    {
        var heading = _header.HeadingOf(role);
        var unit = _header.UnitOf(role);
        if (unit.Length == 0 && heading.IsDepth)
        {
            throw _header.Row.Error(
                $"{Row.Quote(heading.Text)} has no unit, and may be a depth or a pressure; "
                + "say which with --unit pres=m or --unit pres=dbar");
        }

        if (role == Role.Pres && _header.IsExchange && heading.Text == "DEPTH")
        {
            throw _header.Row.Error("it has no CTDPRS, and in WHP-Exchange DEPTH is that of the sea floor");
        }

        var found = unit.Length == 0 ? Unit.Argo : Unit.Find(role, unit);
        if (found is null)
        {
            throw _header.Row.Error(Unit.Unknown(role, heading.Text, unit));
        }

        return role == Role.Temp ? found.OnScaleOf(heading.Text) : found;
    }
}
