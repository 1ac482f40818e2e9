using System.Text;
using Scenarios.Formats.Canonical;

namespace Scenarios.Server.Messaging;

/// <summary>A message of the command queue, as it waits for its answer.</summary>
/// <param name="Lane">Its scenario, in one spelling. Commands that name no valid scenario share the empty lane.</param>
/// <param name="Body">A JSON object, with no envelope.</param>
internal sealed record Command(string Lane, byte[] Body)
{
    /// <summary>Rises in the order of arrival. It is 0 until the command is stored.</summary>
    public long Id { get; init; }

    /// <summary>Why the message could not be read, if it could not.</summary>
    public string? Fault { get; init; }

    public string? KeyDigest { get; init; }

    /// <summary>The message's user_id, which RabbitMQ has validated.</summary>
    public string? BrokerUser { get; init; }

    public string? Trace { get; init; }

    /// <summary>The broker has handed it out before, so it may have had its answer.</summary>
    public bool IsRedelivered { get; init; }

    public string Digest() => Hashes.Digest(Encoding.UTF8.GetBytes($"{Hashes.Digest(Body)} {KeyDigest} {BrokerUser}"));
}
