using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Checking;
using ArgoQc.Formats.Writing;
using ArgoQc.Hosting;
using ArgoQc.Models;
using ArgoQc.Portal.Plots;
using ArgoQc.Portal.Safety;
using ArgoQc.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ArgoQc.Portal.Api;

/// <summary>A file that <c>/api/check/flagged</c> would give, and whether its flags differ from its original's.</summary>
internal sealed record CopyRow(string Name, CopyResult Result);

/// <param name="Problems">The files, and members of archives, that could not be read or, with <c>copies</c>, copied.</param>
/// <param name="Plots">Null unless <c>plots</c> asks for some.</param>
/// <param name="Copies">Null unless <c>copies</c> is true, and if they would be too large to give.</param>
internal sealed record CheckResult(
    string Model, IReadOnlyList<ProfileRow> Profiles, IReadOnlyList<string> Warnings, IReadOnlyList<string> Problems, UploadPlots? Plots,
    IReadOnlyList<CopyRow>? Copies = null);

/// <summary>Decides on uploaded files. All of it happens in memory, and nothing is kept.</summary>
internal static class CheckApi
{
    private const string Binary = "application/octet-stream";

    public static void Map(RouteGroupBuilder api)
    {
        var check = api.MapGroup("/check").RequireRateLimiting(RequestRates.Uploads).ProducesProblem(StatusCodes.Status404NotFound)
            .ProducesProblem(StatusCodes.Status413PayloadTooLarge).ProducesProblem(StatusCodes.Status422UnprocessableEntity);
        check.MapPost("", CheckAsync).Accepts<Stream>("*/*").WithSummary("Decide on a file that is the body, or on all of a form's files");
        check.MapPost("/flagged", FlagAsync).Accepts<Stream>("*/*").Produces<Stream>(StatusCodes.Status200OK, Binary)
            .WithSummary("The same, answered with the flagged copy; several copies come as a zip");
    }

    private static async Task<CheckResult> CheckAsync(
        [AsParameters] UploadParameters asked, HttpRequest request, PortalSettings settings,
        Store store, ModelRegistry models, TimeProvider clock, CancellationToken cancellation, int plots = 0, bool copies = false)
    {
        if (plots is < 0 or > UploadPlots.Most)
        {
            throw Refusal.Invalid($"plots must be from 0 to {UploadPlots.Most}.");
        }

        var upload = await Upload.ReceiveAsync(request, asked, settings.MaxUploadBytes, cancellation);
        var model = await ModelAsync(asked, store, models, cancellation);
        var content = upload.Read();
        var decisions = new Checker(model).CheckFile(content.Reports, cancellation);
        var decided = ReportVersion.Newest(content.Reports).ConvertAll(report => new DecidedProfile(report, decisions.On(report)));
        var result = new CheckResult(
            model.Id, decided.ConvertAll(one => ProfileRow.Of(one)), content.Warnings, content.Problems,
            plots == 0 ? null : UploadPlots.Of(model, decided, plots));
        if (!copies)
        {
            return result;
        }

        try
        {
            var made = UploadCopies.Make(content, upload.Options, decisions, clock.GetUtcNow().UtcDateTime);
            return result with { Problems = made.Problems, Copies = made.Copies.ConvertAll(copy => new CopyRow(copy.Path, copy.Result)) };
        }
        catch (Refusal tooLarge)
        {
            return result with { Warnings = [.. result.Warnings, tooLarge.Message] };
        }
    }

    private static async Task<IResult> FlagAsync(
        [AsParameters] UploadParameters asked, HttpRequest request, PortalSettings settings,
        Store store, ModelRegistry models, TimeProvider clock, CancellationToken cancellation)
    {
        var upload = await Upload.ReceiveAsync(request, asked, settings.MaxUploadBytes, cancellation);
        var model = await ModelAsync(asked, store, models, cancellation);
        var content = upload.Read();
        var decisions = new Checker(model).CheckFile(content.Reports, cancellation);
        var made = UploadCopies.Make(content, upload.Options, decisions, clock.GetUtcNow().UtcDateTime);
        if (made.Copies.Count == 0)
        {
            throw new Refusal(StatusCodes.Status422UnprocessableEntity, made.Problems.FirstOrDefault() ?? "It holds no profiles.");
        }

        // Only a zip has room to say which files have no copy.
        return upload.Files.Count == 1 && made.Copies is [var only] && made.Problems.Count == content.Problems.Count
            ? Results.File(only.Content, Binary, Path.GetFileName(only.Path))
            : Results.File(made.Zip(), "application/zip", "flagged.zip");
    }

    private static async Task<QcModel> ModelAsync(
        UploadParameters asked, Store store, ModelRegistry models, CancellationToken cancellation) =>
        await ModelApi.FindAsync(asked.Model ?? await models.InUseAsync(cancellation), store, models, cancellation);
}
