using System.Collections.Concurrent;
using ArgoQc.Contracts;
using MassTransit;

namespace ArgoQc.Pipeline.Tests.Rigs;

/// <summary>Hears the decisions as a user's program would.</summary>
internal sealed class Subscriber : IAsyncDisposable
{
    private readonly IBusControl _bus;

    private Subscriber(string brokerUrl) => _bus = Bus.Factory.CreateUsingRabbitMq(bus =>
    {
        bus.Host(new Uri(brokerUrl));
        bus.ReceiveEndpoint(queue => queue.Handler<FlagsDecided>(HearAsync));
    });

    public ConcurrentBag<ProfileDecision> Heard { get; } = [];

    public static async Task<Subscriber> StartAsync(string brokerUrl)
    {
        var subscriber = new Subscriber(brokerUrl);
        await subscriber._bus.StartAsync(TestContext.Current.CancellationToken);
        return subscriber;
    }

    /// <summary>The rows of <c>check</c>, in the form of <see cref="Latest"/>.</summary>
    public static HashSet<string> Rows(string csv) =>
    [
        .. csv.Split('\n')[1..^1].Select(row => row.Split(','))
            .Select(row => $"{string.Join(' ', row[..4])} {row[8]} {string.Join(',', row[^10..])}"),
    ];

    /// <summary>The decision that holds for each profile.</summary>
    public static IEnumerable<string> Latest(IEnumerable<ProfileDecision> heard) =>
        heard.GroupBy(decision => $"{decision.Platform} {decision.Cycle} {decision.Direction} {decision.Profile}")
            .Select(profile => (profile.Key, Last: profile.OrderBy(decision => decision.Revision).Last()))
            .Select(profile => $"{profile.Key} {profile.Last.Decision} {Details(profile.Last)}");

    public async ValueTask DisposeAsync() => await _bus.StopAsync();

    private static string Details(ProfileDecision decision) =>
        $"{decision.TestsFailed},{decision.PositionQc},{decision.TimeQc},{decision.Fault},"
        + $"{decision.PsalCorrection},{decision.PsalCorrectionError},"
        + $"{decision.FaultParameter},{decision.FaultTopPres},{decision.FaultBottomPres},{decision.FaultSize}";

    private Task HearAsync(ConsumeContext<FlagsDecided> context)
    {
        context.Message.Decisions.ToList().ForEach(Heard.Add);
        return Task.CompletedTask;
    }
}
