using System.Net;
using ArgoQc.Portal.Safety;
using ArgoQc.TestSupport;

namespace ArgoQc.Portal.Tests;

public sealed class SafetyTests
{
    private const string Secret = "a-secret-long-enough";

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("--urls http://0.0.0.0:1", "needs access tokens")]
    [InlineData("--urls http://*:1", "needs access tokens")]
    [InlineData("--urls http://127.0.0.1:1;http://[::]:1", "needs access tokens")]
    [InlineData("--token first:s3cret", "16 or more")]
    public async Task It_will_not_start_unsafely(string options, string expected)
    {
        using var folder = new ScratchFolder();

        var result = await Tool.RunAsync(["serve", "--data-dir", folder.Path, .. options.Split(' ')]);

        Assert.Equal(2, result.Status);
        Assert.Contains(expected, result.Errors);
        Assert.DoesNotContain("s3cret", result.Errors);
    }

    [Fact]
    public async Task On_loopback_it_refuses_foreign_hosts_and_other_sites_and_sets_a_policy()
    {
        using var portal = await new RunningPortal().StartAsync();

        Assert.Equal(HttpStatusCode.BadRequest, await StatusAsync(portal, "GET", "/api/status", ("Host", "rebound.example")));
        Assert.Equal(HttpStatusCode.OK, await StatusAsync(portal, "GET", "/api/status", ("Host", "localhost")));
        Assert.Equal(
            HttpStatusCode.Forbidden, await StatusAsync(portal, "POST", "/api/models/rollback", ("Origin", "http://other.example")));
        Assert.Equal(HttpStatusCode.Forbidden, await StatusAsync(portal, "POST", "/api/check", ("Sec-Fetch-Site", "same-site")));
        Assert.Equal(HttpStatusCode.Conflict, await StatusAsync(portal, "POST", "/api/models/rollback", ("Origin", portal.Url)));
        foreach (var path in (string[])["/", "/api/floats/0"])
        {
            Assert.Contains(
                "script-src 'self';", (await portal.Http.GetAsync(path, Token)).Headers.GetValues("Content-Security-Policy").Single());
        }
    }

    [Fact]
    public async Task With_tokens_every_write_in_the_API_needs_one()
    {
        using var portal = await new RunningPortal().StartAsync("--token", $"first:{Secret}");
        var writes = ((await portal.GetAsync("/openapi/v1.json"))["paths"]?.AsObject() ?? [])
            .SelectMany(path => path.Value?.AsObject().Where(operation => operation.Key != "get")
                .Select(operation => (operation.Key, path.Key)) ?? []).ToList();

        Assert.Equal(10, writes.Count);
        foreach (var (method, route) in writes)
        {
            var path = route.Replace("{id}", $"{Guid.Empty}").Replace("{cycle}", "1").Replace("{profile}", "0");
            Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync(portal, method, path));
            Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync(portal, method, path, ("Authorization", $"Bearer {Secret}x")));
            Assert.NotEqual(HttpStatusCode.Unauthorized, await StatusAsync(portal, method, path, ("Authorization", $"Bearer {Secret}")));
        }
    }

    [Fact]
    public async Task Upload_size_and_request_rate_are_limited()
    {
        using var portal = await new RunningPortal().StartAsync("--max-upload", "1");
        using var upload = new HttpRequestMessage(HttpMethod.Post,
            "/api/check")
        { Content = new ByteArrayContent(new byte[2 << 20]), Headers = { ExpectContinue = true } };
        using var patient = new HttpClient(new SocketsHttpHandler { Expect100ContinueTimeout = TimeSpan.FromMinutes(1) })
        {
            BaseAddress =
            new Uri(portal.Url)
        };

        using var tooLarge = await patient.SendAsync(upload, Token);
        var statuses = new List<HttpStatusCode>();
        while (statuses.Count < 20 * RequestRates.WriteBurst && !statuses.Contains(HttpStatusCode.TooManyRequests))
        {
            statuses.Add(await StatusAsync(portal, "POST", "/api/models/rollback"));
        }

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, tooLarge.StatusCode);
        Assert.Contains("limit of 1 MiB", await tooLarge.Content.ReadAsStringAsync(Token));
        Assert.Equal(HttpStatusCode.TooManyRequests, statuses[^1]);
        Assert.Equal(HttpStatusCode.OK, await StatusAsync(portal, "GET", "/api/status"));
    }

    private static async Task<HttpStatusCode> StatusAsync(
        RunningPortal portal, string method, string path, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method.ToUpperInvariant()), path);
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        using var response = await portal.Http.SendAsync(request, Token);
        return response.StatusCode;
    }
}
