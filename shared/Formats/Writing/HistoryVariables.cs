using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Writing;

/// <summary>The HISTORY section of an Argo profile file, without records.</summary>
public static class HistoryVariables
{
    public const string DimensionName = "N_HISTORY";

    public static void AddTo(DatasetBuilder builder, Dimension profiles)
    {
        var history = new Dimension(DimensionName, 0, IsRecord: true);
        Text("INSTITUTION", "Institution which performed action", 4, "Argo reference table 4");
        Text("STEP", "Step in data processing", 4, "Argo reference table 12");
        Text("SOFTWARE", "Name of software which performed action", 4, "Institution dependent");
        Text("SOFTWARE_RELEASE", "Version/release of software which performed action", 4, "Institution dependent");
        Text("REFERENCE", "Reference of database", 64, "Institution dependent");
        Text("DATE", "Date the history record was created", 14, "YYYYMMDDHHMISS");
        Text("ACTION", "Action performed on data", 4, "Argo reference table 7");
        Text("PARAMETER", "Station parameter action is performed on", 16, "Argo reference table 3");
        Number("START_PRES", "Start pressure action applied on", new NetCdfAttribute("units", "decibar"));
        Number("STOP_PRES", "Stop pressure action applied on", new NetCdfAttribute("units", "decibar"));
        Number("PREVIOUS_VALUE", "Parameter/Flag previous value before action");
        Text("QCTEST", "Documentation of tests performed, tests failed (in hex form)", 16,
            "Write tests performed when ACTION=QCP$; tests failed when ACTION=QCF$");

        void Text(string name, string longName, int width, string conventions) => builder.AddText(
            $"HISTORY_{name}", longName, [history, profiles, DatasetBuilder.Characters(width)], [],
            new NetCdfAttribute("conventions", conventions));

        void Number(string name, string longName, params NetCdfAttribute[] attributes) =>
            builder.AddNumbers($"HISTORY_{name}", longName, NetCdfType.Float, [history, profiles], values: [], fill: 99999, attributes);
    }
}
