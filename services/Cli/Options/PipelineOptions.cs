using System.CommandLine;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Cli.Options;

/// <summary>The options that say where the store and the bus are, and how a process of the pipeline runs.</summary>
internal static class PipelineOptions
{
    private const string DefaultDataDir = "argoqc-data";

    public static Option<string> DataDir { get; } = new("--data-dir")
    {
        Description = $"The folder of the embedded store. The default is ./{DefaultDataDir}.",
        HelpName = "DIR",
    };

    public static Option<string> Database { get; } = new("--database")
    {
        Description = "An Npgsql connection string: use PostgreSQL in place of the embedded store.",
        HelpName = "CONNECTION",
    };

    public static Option<string> BrokerUrl { get; } = new("--broker")
    {
        Description = "An amqp:// or amqps:// URL: use RabbitMQ, and leave the other stages to 'argoqc worker'.",
        HelpName = "URL",
    };

    public static Option<bool> QuorumQueues { get; } = new("--quorum-queues")
    {
        Description = "Use RabbitMQ's replicated queues. Give it to every process of an installation, or to none.",
    };

    public static Option<string> StallAfter { get; } = new("--stall-after")
    {
        Description = "Fail /health/live once work has been in hand this long without progress. The default is 5m.",
        HelpName = "TIME",
    };

    public static Option<string> QuietTime { get; } = new("--quiet-time")
    {
        Description = "Decide a float again once it has had no late cycle for this long. The default is 10s.",
        HelpName = "TIME",
    };

    public static Option<string> ResendAfter { get; } = new("--resend-after")
    {
        Description = "Take the message of unfinished work for lost after this long. The default is 15s.",
        HelpName = "TIME",
    };

    public static Option<string> ClaimTime { get; } = new("--claim-time")
    {
        Description = "Take over what a silent process has claimed after this long. The default is 30s.",
        HelpName = "TIME",
    };

    public static Option<string> BrokerTimeout { get; } = new("--broker-timeout")
    {
        Description = "Give up a connection to the broker that is silent for this long. The default is 20s.",
        HelpName = "TIME",
    };

    public static Option<int?> Threads { get; } = new("--threads")
    {
        Description = "How many batches each stage works on at once. The default is one for each core.",
        HelpName = "N",
    };

    public static Option<int?> Backlog { get; } = new("--backlog")
    {
        Description = $"How many profiles may be on their way before producers wait. The default is {PipelineSettings.DefaultBacklog}.",
        HelpName = "N",
    };

    public static Option<string> Listen { get; } = new("--listen")
    {
        Description = "Serve /health/live, /health/ready and /metrics here, such as http://127.0.0.1:9464.",
        HelpName = "URL",
    };

    public static Option<string> Otlp { get; } = new("--otlp")
    {
        Description = "Send traces and metrics to this OTLP/HTTP collector. The default is OTEL_EXPORTER_OTLP_ENDPOINT, if set.",
        HelpName = "URL",
    };

    public static Option<LogLevel?> Log { get; } = new("--log-level")
    {
        Description = "How much to log.",
        HelpName = "debug|information|warning|error",
    };

    /// <summary>For a command that only looks into the store or announces a change.</summary>
    public static void AddStoreTo(Command command) =>
        Array.ForEach<Option>([DataDir, Database, BrokerUrl, BrokerTimeout, QuorumQueues], command.Options.Add);

    /// <summary>For a command that hosts services.</summary>
    public static void AddTo(Command command)
    {
        AddStoreTo(command);
        Array.ForEach<Option>([Threads, Backlog, Listen, StallAfter, QuietTime, ResendAfter, ClaimTime, Otlp, Log], command.Options.Add);
    }

    public static PipelineSettings Get(ParseResult parse, LogLevel defaultLevel = LogLevel.Warning) => new()
    {
        DataDir = parse.GetValue(DataDir) is { Length: > 0 } folder ? folder : DefaultDataDir,
        Database = ConnectionString(parse.GetValue(Database)),
        Broker = ParseBroker(parse.GetValue(BrokerUrl), Wait(parse, BrokerTimeout, leastSeconds: 2)),
        UsesQuorumQueues = parse.GetValue(QuorumQueues),
        StallAfter = Values.Duration(parse, StallAfter) ?? PipelineSettings.DefaultStallAfter,
        Waits = new Waits
        {
            QuietTime = Wait(parse, QuietTime, leastSeconds: 0) ?? Waits.Default.QuietTime,
            ResendAfter = Wait(parse, ResendAfter, leastSeconds: 1) ?? Waits.Default.ResendAfter,
            ClaimTime = Wait(parse, ClaimTime, leastSeconds: 2) ?? Waits.Default.ClaimTime,
        },
        Threads = Values.Count(parse, Threads, 1, 256) ?? Environment.ProcessorCount,
        Backlog = Values.Count(parse, Backlog, 1, 1_000_000) ?? PipelineSettings.DefaultBacklog,
        Listen = Values.WebAddress(parse.GetValue(Listen), Listen.Name, Uri.UriSchemeHttp)?.GetLeftPart(UriPartial.Authority),
        Otlp = Values.WebAddress(
            parse.GetValue(Otlp) ?? Environment.GetEnvironmentVariable("OTEL_EXPORTER_OTLP_ENDPOINT"),
            Otlp.Name, Uri.UriSchemeHttp, Uri.UriSchemeHttps),
        LogLevel = parse.GetValue(Log) ?? defaultLevel,
        Model = parse.GetValue(ModelOptions.Model) is null ? null : ModelOptions.Resolve(parse),
        AdjustStoredModel = ModelOptions.Adjustment(parse),
    };

    /// <summary>For a command that reads: a mistyped folder must not pass for an empty store.</summary>
    public static PipelineSettings GetExisting(ParseResult parse)
    {
        var settings = Get(parse);
        if (settings.Database is not null || File.Exists(Path.Join(settings.DataDir, Store.FileName)))
        {
            return settings;
        }

        throw new UsageException(
            $"{settings.DataDir} holds no store. 'argoqc replay' or 'argoqc watch' makes one; "
            + $"{DataDir.Name} or {Database.Name} names another.");
    }

    public static Store OpenExistingStore(ParseResult parse)
    {
        var settings = GetExisting(parse);
        return Store.Open(settings.DataDir, settings.Database);
    }

    private static TimeSpan? Wait(ParseResult parse, Option<string> option, int leastSeconds)
    {
        var wait = Values.Duration(parse, option);
        if (wait < TimeSpan.FromSeconds(leastSeconds) || wait > TimeSpan.FromHours(1))
        {
            throw new UsageException($"{option.Name} must be between {leastSeconds}s and 1h.");
        }

        return wait;
    }

    private static string? ConnectionString(string? text)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        if (!Store.IsConnectionString(text))
        {
            throw new UsageException(
                $"{Database.Name} must be an Npgsql connection string, such as 'Host=localhost;Username=argoqc;Database=argoqc'.");
        }

        return text;
    }

    private static Broker? ParseBroker(string? url, TimeSpan? timeout)
    {
        if (string.IsNullOrEmpty(url))
        {
            return null;
        }

        return Broker.Parse(url, timeout)
            ?? throw new UsageException($"{BrokerUrl.Name} must be a URL such as amqp://user:password@host:5672/vhost.");
    }
}
