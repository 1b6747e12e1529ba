using System.CommandLine;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Portal;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Cli.Commands;

internal static class ServeCommand
{
    public static Command Create()
    {
        var command = new Command("serve", "Run the portal: pages to review decisions on, and a JSON API.");
        PortalOptions.AddTo(command);
        PipelineOptions.AddTo(command);
        command.SetAction((parse, cancellation) =>
        {
            var portal = PortalOptions.Get(parse);
            return Unattended.RunAsync(
                PipelineOptions.Get(parse, LogLevel.Information), "portal", pipeline => PortalService.Add(pipeline, portal), cancellation);
        });
        return command.WithExamples("argoqc serve", "ARGOQC_TOKEN=NAME:SECRET argoqc serve --urls http://0.0.0.0:5080");
    }
}
