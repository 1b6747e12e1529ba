namespace ArgoQc.Storage;

/// <summary>Where a message goes. The numbers are stored.</summary>
public enum OutboxChannel
{
    Bus = 0,
    Webhook = 1,
}

/// <summary>What a message tells, and so what its content is. The numbers are stored.</summary>
public enum OutboxKind
{
    /// <summary>Like the next two, it holds the alert as JSON.</summary>
    AlertRaised = 0,
    AlertClosed = 1,
    AlertWithdrawn = 2,

    /// <summary>It holds the spans of cycles as JSON, and the decisions are read when it is sent.</summary>
    Decisions = 3,

    /// <summary>It holds the review's id.</summary>
    Review = 4,
}

/// <summary>A message that waits to be delivered. Its properties are the columns of <c>outbox</c>.</summary>
public sealed record OutboxMessage
{
    public OutboxChannel Channel { get; init; }

    public string Id { get; init; } = Guid.NewGuid().ToString();

    public required OutboxKind Kind { get; init; }

    public required string Content { get; init; }

    /// <summary>A float's messages leave by their revision, and then by their place. Empty for one that may leave in any order.</summary>
    public string Platform { get; init; } = "";

    public long Revision { get; init; }

    public long Place { get; init; }

    /// <summary>Whether a webhook that takes no replays gets it.</summary>
    public bool IsNews { get; init; }

    public DateTime CreatedAt { get; init; }

    public DateTime DueAt { get; init; }

    /// <summary>How many times it has been claimed.</summary>
    public int Attempts { get; init; }
}
