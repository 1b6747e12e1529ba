using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;

namespace ArgoQc.Portal.Api;

/// <summary>A request that cannot be met, through no fault of ours. The message is for the user.</summary>
internal sealed class Refusal(int status, string message) : BadHttpRequestException(message, status)
{
    public static Refusal Invalid(string message) => new(StatusCodes.Status400BadRequest, message);

    public static Refusal NotFound(string message) => new(StatusCodes.Status404NotFound, message);
}

/// <summary>Answers our refusals and the framework's with problem details.</summary>
internal sealed partial class RefusalHandler : IExceptionHandler
{
    public async ValueTask<bool> TryHandleAsync(HttpContext httpContext, Exception exception, CancellationToken cancellationToken)
    {
        if (exception is not BadHttpRequestException refusal)
        {
            return false;
        }

        httpContext.Response.Headers.WWWAuthenticate = refusal.StatusCode == StatusCodes.Status401Unauthorized ? "Bearer" : null;
        var detail = refusal.InnerException is JsonException json
            ? $"The body is not the JSON that this route takes, at {json.Path ?? "$"}."
            : InPlainWords(refusal.Message, httpContext.Request);
        await Results.Problem(detail, statusCode: refusal.StatusCode).ExecuteAsync(httpContext);
        return true;
    }

    /// <summary>The framework names a value that it cannot read by its type and name in our code, which no user knows.</summary>
    private static string InPlainWords(string message, HttpRequest request)
    {
        if (UnreadableValue().Match(message) is not { Success: true } match)
        {
            return message;
        }

        var value = match.Groups["value"].Value;
        var wanted = match.Groups["type"].Value switch
        {
            nameof(DateOnly) => "a date such as 2024-03-31",
            "bool" => "true or false",
            "int" or "long" => "a whole number",
            _ => "one of the values that /openapi/v1.json describes",
        };
        var name = request.Query.FirstOrDefault(pair => pair.Value == value).Key ?? match.Groups["name"].Value.ToLowerInvariant();
        return $"'{name}' must be {wanted}, not '{value}'.";
    }

    [GeneratedRegex("""^Failed to bind parameter "(Nullable<)?(?<type>\w+)>? (?<name>\w+)" from "(?<value>.*)"\.$""")]
    private static partial Regex UnreadableValue();
}
