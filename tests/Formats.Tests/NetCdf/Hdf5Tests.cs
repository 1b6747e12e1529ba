using ArgoQc.Formats.Reading;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.NetCdf;

public sealed class Hdf5Tests
{
    [Fact]
    public async Task Values_in_other_files_and_past_the_limit_are_refused()
    {
        using var folder = new ScratchFolder();
        await Peer.PythonAsync("Formats.Tests/NetCdf/outside.py", folder.Path);

        Assert.Equal([0, 1, 2, 3], ProfileReader.Read("secret", File.ReadAllBytes(folder["secret.h5"])).Reports[0].Profile.Pres);
        Assert.All(["external.nc", "link.nc", "virtual.nc"],
            name => Assert.Contains("in another file", Samples.Refusal(File.ReadAllBytes(folder[name]))));
        Assert.Contains("more than the limit", Samples.Refusal(File.ReadAllBytes(folder["bomb.nc"])));
    }
}
