using System.Runtime.InteropServices;
using System.Text.Json;
using MassTransit;
using MassTransit.Middleware.Rescue;
using MassTransit.RabbitMqTransport;
using MassTransit.Transports;
using Scenarios.Server.Access;
using Scenarios.Server.Requests;

namespace Scenarios.Server.Messaging;

/// <summary>
/// Takes each message of the command queue ahead of MassTransit's own deserializers, which would send a command with a misspelt
/// property, or an unforeseen content type, to the error queue with no answer. A message is acknowledged when this returns. None is
/// ever handed back, because a quorum queue discards one that comes back 20 times.
/// </summary>
internal sealed partial class CommandFilter(ServerOptions options, ILogger<CommandFilter> logger) : IFilter<ReceiveContext>
{
    private const int MaxTraceLength = 100;

    public void Probe(ProbeContext context) => context.CreateFilterScope("commands");

    public async Task Send(ReceiveContext context, IPipe<ReceiveContext> next)
    {
        RabbitMqBasicConsumeContext delivery = context.GetPayload<RabbitMqBasicConsumeContext>();
        Command command;
        try
        {
            command = Read(context, delivery);
        }
        catch (Exception error)
        {
            command = new("", []) { Fault = StoredText.Storable(await SetAsideAsync(context, error)) };
        }

        await context.GetPayload<ChannelContext>().GetPayload<Intake>().TakeAsync(delivery.DeliveryTag, command);
    }

    private static string LaneOf(JsonElement command)
    {
        try
        {
            return Spellings.Decompose(
                $"{ScenarioKey.Parse(CommandHandler.Text(command, "model") ?? "", CommandHandler.Text(command, "scenario") ?? "")}"
            );
        }
        catch (RefusalException)
        {
            return "";
        }
    }

    /// <exception cref="RefusalException">The message is no JSON object within the limits.</exception>
    private Command Read(ReceiveContext context, RabbitMqBasicConsumeContext delivery)
    {
        if (context.Body.Length > options.MaxRequestBytes)
            throw RefusalException.TooLarge($"The message is larger than the limit of {options.MaxRequestBytes} bytes.");
        byte[] body = context.Body.GetBytes();
        new JsonGuard(options).Take(body);
        using JsonDocument document = JsonBody.Parse(new MemoryStream(body));
        if (body.Length == 0 || document.RootElement.ValueKind != JsonValueKind.Object)
            throw RefusalException.Unreadable("The message is not a JSON object.");

        string? Header(string name) => context.TransportHeaders.TryGetHeader(name, out object? value) ? value as string : null;
        var (command, key) = (document.RootElement, Header(BrokerNames.KeyHeader));
        if (command.TryGetProperty("messageType", out _) && command.TryGetProperty("message", out JsonElement enclosed))
        {
            key ??= command.TryGetProperty("headers", out JsonElement headers) ? CommandHandler.Text(headers, BrokerNames.KeyHeader) : null;
            (command, body) = (enclosed, JsonMarshal.GetRawUtf8Value(enclosed).ToArray());
        }

        return new(LaneOf(command), body)
        {
            KeyDigest = key is null ? null : Credentials.Digest(key),
            BrokerUser = delivery.Properties.UserId is { Length: > 0 } user ? StoredText.Storable(user) : null,
            Trace = (Header("traceparent") ?? Header("MT-Activity-Id")) is { Length: <= MaxTraceLength } trace
                ? StoredText.Storable(trace)
                : null,
            IsRedelivered = context.Redelivered,
        };
    }

    /// <returns>What the sender is told.</returns>
    private async Task<string> SetAsideAsync(ReceiveContext context, Exception cause)
    {
        if (RefusalException.From(cause) is not { } refusal)
        {
            LogUnread(cause);
            refusal = RefusalException.Unreadable("The server could not read the message. Its log has the cause.");
        }

        // The first attempt fails if the error queue was deleted, and the second declares it again.
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                await context.GetPayload<IErrorTransport>().Send(new RescueExceptionReceiveContext(context, refusal));
                return $"{refusal.Message} It is kept in the queue {BrokerNames.Commands}_error.";
            }
            catch (Exception error) when (context.GetPayload<ChannelContext>().Channel.IsOpen)
            {
                LogNotKept(error.Message);
                if (attempt == 2)
                    return $"{refusal.Message} The queue {BrokerNames.Commands}_error did not take it.";
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "A command could not be read.")]
    private partial void LogUnread(Exception fault);

    [LoggerMessage(LogLevel.Warning, "An unreadable command could not be set aside: {Cause}")]
    private partial void LogNotKept(string cause);
}
