using ArgoQc.Argo.Profiles;
using ArgoQc.Formats;
using ArgoQc.Formats.Reading;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace ArgoQc.Portal.Api;

/// <summary>The file's name, the model, and the options of <c>check</c> that settle what a table leaves open.</summary>
/// <param name="Name">Of the body, or of a form's first file.</param>
/// <param name="Model">The id of the model that is to decide; by default, the one in use.</param>
internal sealed record UploadParameters(
    [FromQuery(Name = "name")] string? Name,
    [FromQuery(Name = "column")] string[]? Columns,
    [FromQuery(Name = "unit")] string[]? Units,
    [FromQuery(Name = "date-order")] string? DateOrder,
    [FromQuery(Name = "decimal")] string? DecimalMark,
    [FromQuery(Name = "missing")] string[]? Missing,
    [FromQuery(Name = "encoding")] string? Encoding,
    [FromQuery(Name = "sheet")] string? Sheet,
    [FromQuery(Name = "model")] string? Model)
{
    public ReadOptions ToOptions()
    {
        var options = new ReadOptions
        {
            Columns = Pairs(Columns),
            Units = Pairs(Units),
            DayFirst = IsFirstOf(DateOrder, "dmy", "mdy"),
            DecimalComma = IsFirstOf(DecimalMark, "comma", "point"),
            Missing = Missing ?? [],
            Encoding = Encoding,
            Sheet = Sheet,
        };
        if (options.ValidationError() is { } error)
        {
            throw Refusal.Invalid(error);
        }

        return options;
    }

    private static bool? IsFirstOf(string? given, string first, string second)
    {
        if (given is not null && given != first && given != second)
        {
            throw Refusal.Invalid($"'{given}' must be {first} or {second}.");
        }

        return given is null ? null : given == first;
    }

    private static Dictionary<string, string> Pairs(string[]? texts)
    {
        var pairs = new Dictionary<string, string>();
        foreach (var text in texts ?? [])
        {
            if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var role, { Length: > 0 } value])
            {
                throw Refusal.Invalid($"'{text}' must be of the form ROLE=VALUE.");
            }

            pairs.TryAdd(role, value);
        }

        return pairs;
    }
}

internal sealed record UploadedFile(string Name, byte[] Content);

/// <summary>What an upload holds.</summary>
/// <param name="Files">Those that could be read.</param>
/// <param name="Problems">The files, and members of archives, that could not.</param>
internal sealed record UploadContent(List<UploadedFile> Files, List<ProfileReport> Reports, List<string> Warnings, List<string> Problems);

/// <summary>The files that a client has sent. They never touch the disk.</summary>
internal sealed record Upload(IReadOnlyList<UploadedFile> Files, ReadOptions Options)
{
    private const int LongestName = 200;

    public static async Task<Upload> ReceiveAsync(HttpRequest request, UploadParameters asked, long limit, CancellationToken cancellation)
    {
        var options = asked.ToOptions();
        var name = asked.Name;
        List<UploadedFile> files = [];
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limit;
        try
        {
            if (FormOf(request) is not { } form)
            {
                return new Upload([await ReceiveAsync(name, request.Body, cancellation)], options);
            }

            while (await form.ReadNextSectionAsync(cancellation) is { } section)
            {
                if (section.AsFileSection() is { } file)
                {
                    name = files.Count == 0 ? asked.Name ?? file.FileName : file.FileName;
                    files.Add(await ReceiveAsync(name, section.Body, cancellation));
                }
            }

            return files.Count > 0 ? new Upload(files, options) : throw Refusal.Invalid("The form holds no file.");
        }
        catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new Refusal(error.StatusCode, $"{Plain(name)}: larger than the limit of {limit >> 20} MiB for an upload");
        }
        catch (Exception error) when (error is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw Refusal.Invalid("The upload is cut off, or is not a well-formed form.");
        }
    }

    /// <summary>A file that cannot be read is a problem beside the others, and a refusal if no file can.</summary>
    public UploadContent Read()
    {
        var all = new UploadContent(Files: [], Reports: [], Warnings: [], Problems: []);
        var levels = 0L;
        foreach (var file in Files)
        {
            try
            {
                var content = ProfileReader.Read(file.Name, file.Content, Options);
                levels += content.Reports.Sum(report => (long)report.Profile.Levels);
                Add(all, file, content);
            }
            catch (UnreadableFileException error)
            {
                all.Problems.Add($"{file.Name}: {error.Message}");
            }

            // All are in memory at once, so together they get the limits of one file.
            if (all.Reports.Count > Limits.MaxProfilesPerFile || levels > Limits.MaxLevelsPerFile)
            {
                throw new Refusal(StatusCodes.Status413PayloadTooLarge, "These files hold too much for one upload: use 'argoqc check'.");
            }
        }

        if (all.Files.Count == 0)
        {
            throw new Refusal(StatusCodes.Status422UnprocessableEntity, string.Join("; ", all.Problems));
        }

        return all;
    }

    private void Add(UploadContent all, UploadedFile file, FileContent content)
    {
        all.Files.Add(file);
        all.Reports.AddRange(content.Reports);
        all.Warnings.AddRange(content.Warnings.Select(warning => Files.Count > 1 ? $"{file.Name}: {warning}" : warning));
        foreach (var problem in content.Problems.Where(problem => problem.Kind != ProblemKind.Skipped))
        {
            (problem.Kind == ProblemKind.Warning ? all.Warnings : all.Problems).Add($"{problem}");
        }
    }

    /// <summary>Null if the body is itself the file.</summary>
    private static MultipartReader? FormOf(HttpRequest request) =>
        MediaTypeHeaderValue.TryParse(request.ContentType, out var type)
        && type.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase)
            ? new MultipartReader($"{HeaderUtilities.RemoveQuotes(type.Boundary)}", request.Body)
            : null;

    private static async Task<UploadedFile> ReceiveAsync(string? name, Stream body, CancellationToken cancellation)
    {
        using var content = new MemoryStream();
        await body.CopyToAsync(content, cancellation);
        return new UploadedFile(Plain(name), content.ToArray());
    }

    private static string Plain(string? name) =>
        PlainText.OneLine(name ?? "").Split('/', '\\')[^1] is { Length: > 0 } last
            ? last[^Math.Min(last.Length, LongestName)..]
            : "upload";
}
