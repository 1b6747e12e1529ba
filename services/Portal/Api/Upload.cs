using ArgoQc.Formats;
using ArgoQc.Formats.Reading;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace ArgoQc.Portal.Api;

/// <summary>The file's name, and the options of <c>check</c> that settle what a table leaves open.</summary>
internal sealed record UploadParameters(
    [FromQuery(Name = "name")] string? Name,
    [FromQuery(Name = "column")] string[]? Columns,
    [FromQuery(Name = "unit")] string[]? Units,
    [FromQuery(Name = "date-order")] string? DateOrder,
    [FromQuery(Name = "decimal")] string? DecimalMark,
    [FromQuery(Name = "missing")] string[]? Missing,
    [FromQuery(Name = "encoding")] string? Encoding,
    [FromQuery(Name = "sheet")] string? Sheet)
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

/// <summary>A file that a client has sent. It never touches the disk.</summary>
internal sealed record Upload(string Name, byte[] Content, ReadOptions Options)
{
    private const int LongestName = 200;

    public static async Task<Upload> ReceiveAsync(HttpRequest request, UploadParameters asked, long limit, CancellationToken cancellation)
    {
        var options = asked.ToOptions();
        var name = asked.Name;
        var body = request.Body;
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limit;
        try
        {
            if (MediaTypeHeaderValue.TryParse(request.ContentType, out var type)
                && type.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase))
            {
                var file = await FirstFileAsync(new MultipartReader($"{HeaderUtilities.RemoveQuotes(type.Boundary)}", body), cancellation);
                name = name ?? file.FileName;
                body = file.FileStream ?? Stream.Null;
            }

            using var content = new MemoryStream();
            await body.CopyToAsync(content, cancellation);
            return new Upload(Plain(name), content.ToArray(), options);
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

    public FileContent Read()
    {
        try
        {
            return ProfileReader.Read(Name, Content, Options);
        }
        catch (UnreadableFileException error)
        {
            throw new Refusal(StatusCodes.Status422UnprocessableEntity, $"{Name}: {error.Message}");
        }
    }

    private static async Task<FileMultipartSection> FirstFileAsync(MultipartReader form, CancellationToken cancellation)
    {
        while (await form.ReadNextSectionAsync(cancellation) is { } section)
        {
            if (section.AsFileSection() is { } file)
            {
                return file;
            }
        }

        throw Refusal.Invalid("The form holds no file.");
    }

    private static string Plain(string? name) =>
        PlainText.OneLine(name ?? "").Split('/', '\\')[^1] is { Length: > 0 } last
            ? last[^Math.Min(last.Length, LongestName)..]
            : "upload";
}
