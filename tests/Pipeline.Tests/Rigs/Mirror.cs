using System.Text;
using ArgoQc.Argo.Profiles;
using ArgoQc.Simulation;

namespace ArgoQc.Pipeline.Tests.Rigs;

/// <summary>A GDAC tree that a test changes as a data centre would.</summary>
internal sealed class Mirror
{
    public const string Header =
        "# Title : Profile directory file\nfile,date,latitude,longitude,ocean,profiler_type,institution,date_update\n";
    public const string FullIndex = "ar_index_global_prof.txt";
    public const string WeeklyIndex = "ar_index_this_week_prof.txt";

    private readonly SortedDictionary<ProfileKey, (string Path, string Row, bool IsRecent)> _files = [];

    public Mirror(string root)
    {
        Root = Directory.CreateDirectory(root).FullName;
        WriteIndexes();
    }

    public string Root { get; }

    /// <summary>What the full index has before the rows of the files.</summary>
    public string FirstRows { get; set; } = "";

    /// <summary>Writes the profile's file in place of any that it had, lists it, and returns its path on disk.</summary>
    public string Add(ProfileReport report, string centre = "aoml", bool isRecent = true)
    {
        var key = report.Key;
        var profile = report.Profile;
        var path = $"{centre}/{key.Platform}/profiles/{(report.DataMode == 'D' ? 'D' : 'R')}{key.Platform}_{key.Cycle:000}.nc";
        if (_files.TryGetValue(key, out var old) && File.Exists(Path.Join(Root, "dac", old.Path)))
        {
            File.Delete(Path.Join(Root, "dac", old.Path));
        }

        Replace($"dac/{path}", ArgoFileWriter.Write([report]));
        var station = $"{profile.Time:yyyyMMddHHmmss},{profile.Latitude},{profile.Longitude}";
        _files[key] = (path, $"{path},{station},I,846,AO,{report.Updated:yyyyMMddHHmmss}\n", isRecent);
        WriteIndexes();
        return Path.Join(Root, "dac", path);
    }

    private void WriteIndexes()
    {
        Replace(FullIndex, Encoding.ASCII.GetBytes(Header + FirstRows + string.Concat(_files.Values.Select(file => file.Row))));
        Replace(WeeklyIndex, Encoding.ASCII.GetBytes(
            Header + string.Concat(_files.Values.Where(file => file.IsRecent).Select(file => file.Row))));
    }

    private void Replace(string path, byte[] content)
    {
        var target = new FileInfo(Path.Join(Root, path));
        target.Directory?.Create();
        File.WriteAllBytes(Path.Join(Root, ".new"), content);
        File.Move(Path.Join(Root, ".new"), target.FullName, overwrite: true);
    }
}
