using ArgoQc.Cli;
using ArgoQc.Cli.Commands;
using ArgoQc.Cli.Terminal;

CheckHeadStart.Begin(args);
using var console = new Utf8Console();
using var interruption = new Interruption();
return await ArgoQcCommand.RunAsync(args, interruption.Token);
