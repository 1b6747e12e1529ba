using System.Text.Json;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;

namespace ArgoQc.Hosting;

/// <summary>How the user wants a file read, and which of its profiles kept. It is stored with the file as JSON.</summary>
public sealed record FileReading(ReadOptions Options, ProfileFilter Filter)
{
    public static FileReading Default { get; } = new(ReadOptions.Default, ProfileFilter.All);

    public static FileReading FromStored(string stored) =>
        stored.Length == 0 ? Default : JsonSerializer.Deserialize<FileReading>(stored) ?? Default;

    public string ToStored()
    {
        var json = JsonSerializer.Serialize(this);
        return json == JsonSerializer.Serialize(Default) ? "" : json;
    }
}
