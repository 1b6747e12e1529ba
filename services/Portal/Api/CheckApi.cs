using System.IO.Compression;
using ArgoQc.Checking;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Writing;
using ArgoQc.Hosting;
using ArgoQc.Portal.Plots;
using ArgoQc.Portal.Safety;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ArgoQc.Portal.Api;

/// <param name="Problems">The members of an archive that could not be read.</param>
/// <param name="Plots">Null unless <c>plots</c> asks for some.</param>
internal sealed record CheckResult(
    string Model, IReadOnlyList<ProfileRow> Profiles, IReadOnlyList<string> Warnings, IReadOnlyList<string> Problems, UploadPlots? Plots);

/// <summary>Decides on an uploaded file with the model in use. All of it happens in memory, and nothing is kept.</summary>
internal static class CheckApi
{
    private const string Binary = "application/octet-stream";

    public static void Map(RouteGroupBuilder api)
    {
        var check = api.MapGroup("/check").RequireRateLimiting(RequestRates.Uploads)
            .ProducesProblem(StatusCodes.Status413PayloadTooLarge).ProducesProblem(StatusCodes.Status422UnprocessableEntity);
        check.MapPost("", CheckAsync).Accepts<Stream>("*/*").WithSummary("Decide on a file, sent as the body or as a form's one file");
        check.MapPost("/flagged", FlagAsync).Accepts<Stream>("*/*").Produces<Stream>(StatusCodes.Status200OK, Binary)
            .WithSummary("The same, answered with the flagged copy; several copies come as a zip");
    }

    private static async Task<CheckResult> CheckAsync(
        [AsParameters] UploadParameters asked, HttpRequest request, PortalSettings settings,
        ModelRegistry models, CancellationToken cancellation, int plots = 0)
    {
        if (plots is < 0 or > UploadPlots.Most)
        {
            throw Refusal.Invalid($"plots must be from 0 to {UploadPlots.Most}.");
        }

        var content = (await Upload.ReceiveAsync(request, asked, settings.MaxUploadBytes, cancellation)).Read();
        var model = await models.GetAsync(await models.InUseAsync(cancellation), cancellation);
        var decided = new Checker(model).Check(content.Reports, cancellation);
        return new CheckResult(
            model.Id,
            decided.ConvertAll(one => ProfileRow.Of(one)),
            [.. content.Warnings,
                .. content.Problems.Where(problem => problem.Kind == ProblemKind.Warning).Select(problem => $"{problem}")],
            [.. content.Problems.Where(problem => problem.Kind == ProblemKind.Unreadable).Select(problem => $"{problem}")],
            plots == 0 ? null : UploadPlots.Of(model, decided, plots));
    }

    private static async Task<IResult> FlagAsync(
        [AsParameters] UploadParameters asked, HttpRequest request, PortalSettings settings,
        ModelRegistry models, TimeProvider clock, CancellationToken cancellation)
    {
        var upload = await Upload.ReceiveAsync(request, asked, settings.MaxUploadBytes, cancellation);
        var model = await models.GetAsync(await models.InUseAsync(cancellation), cancellation);
        var decisions = new Checker(model).CheckFile(upload.Read().Reports, cancellation);
        var copies = new List<FlaggedCopy>();
        var bytes = 0L;
        void Keep(FlaggedCopy copy)
        {
            bytes += copy.Content.Length;
            if (bytes > Limits.MaxFileBytes)
            {
                var message = $"The copies would pass {Limits.MaxFileBytes >> 20} MiB: use 'argoqc check --write'.";
                throw new Refusal(StatusCodes.Status413PayloadTooLarge, message);
            }

            copies.Add(copy);
        }

        var problems = FlaggedCopy.Make(upload.Name, upload.Content, upload.Options, decisions.On, clock.GetUtcNow().UtcDateTime, Keep);
        return (copies, problems) switch
        {
            ([var only], []) => Results.File(only.Content, Binary, Path.GetFileName(only.Path)),
            (not [], []) => Results.File(Zip(copies), "application/zip", "flagged.zip"),
            _ => throw new Refusal(
                StatusCodes.Status422UnprocessableEntity, $"{(object?)problems.FirstOrDefault() ?? "It holds no profiles."}"),
        };
    }

    private static byte[] Zip(List<FlaggedCopy> copies)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (path, content, _) in copies)
            {
                using var entry = zip.CreateEntry(path, CompressionLevel.Fastest).Open();
                entry.Write(content);
            }
        }

        return packed.ToArray();
    }
}
