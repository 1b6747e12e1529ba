using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.TestServers;

namespace ArgoQc.Pipeline.Tests;

public sealed class BrokerSecurityTests
{
    private const string Password = "s3cret/p@ss";

    [Fact]
    public async Task Amqps_needs_a_trusted_certificate_in_the_name_of_its_node_and_no_password_reaches_a_log()
    {
        await using var servers = new LocalServers();
        var certificate = ConfigureTls(servers);
        await using var site = await Site.OnAsync(servers);
        var folder = Fleet.WriteShuffled(site.Folder["in"], Fleet.Simulate(1, 5));
        string Url(string password) => $"amqps://guest:{Uri.EscapeDataString(password)}@127.0.0.1:{servers.SparePort}";
        site.Environment["ARGOQC_BROKER"] = Url("guest");
        site.Environment["ARGOQC_DATABASE"] += $";Password={Password}";
        site.Environment["ARGOQC_LOG_LEVEL"] = "debug";

        var untrusted = await site.RunAsync("replay", folder);
        site.Environment["SSL_CERT_FILE"] = certificate;
        var refused = await site.RunAsync("replay", folder, "--broker", Url(Password));

        // The certificate is not in the first node's name, so the second must be checked against its own.
        var misnamedNode = $"amqps://guest:guest@localhost:{servers.SparePort}";
        var misnamed = await site.RunAsync("replay", folder, "--broker", misnamedNode);
        site.Environment["ARGOQC_BROKER"] = $"{misnamedNode} amqps://127.0.0.1:{servers.SparePort}";
        await site.StartWorkerAsync("normalizer", "signature", "scorer");
        var replay = site.Start("replay", folder);
        await site.DecidesAsync(5);
        var trusted = await replay.FinishAsync();

        Assert.Equal((1, 1, 1, 0), (untrusted.Status, refused.Status, misnamed.Status, trusted.Status));
        Assert.Matches("cannot be used: .*certificate", misnamed.Errors);
        Assert.Matches("cannot be used: .*certificate", untrusted.Errors);
        Assert.Contains("refuses the user name or password", refused.Errors);
        Assert.Equal(await Fleet.CheckAsync(folder), await site.ExportAsync());
        Assert.DoesNotContain("s3cret", untrusted.Errors + refused.Errors + trusted.Errors + site.Logs);
    }

    /// <summary>Returns the file of the broker's self-signed certificate.</summary>
    private static string ConfigureTls(LocalServers servers)
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));

        var folder = Directory.CreateDirectory(Path.Join(servers.Folder, "broker")).FullName;
        File.WriteAllText(Path.Join(folder, "certificate.pem"), certificate.ExportCertificatePem());
        File.WriteAllText(Path.Join(folder, "key.pem"), key.ExportPkcs8PrivateKeyPem());
        File.WriteAllText(
            Path.Join(folder, "extra.conf"),
            $"""
            listeners.ssl.default = 127.0.0.1:{servers.SparePort}
            ssl_options.certfile = {folder}/certificate.pem
            ssl_options.keyfile = {folder}/key.pem

            """);
        return Path.Join(folder, "certificate.pem");
    }
}
