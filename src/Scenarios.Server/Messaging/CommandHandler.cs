using System.Diagnostics;
using System.Text.Json;
using Marten;
using Scenarios.Server.Access;
using Scenarios.Server.Requests;
using Scenarios.Server.Revisions;
using Scenarios.Server.Solving;
using Scenarios.Server.State;
using Scenarios.Server.Storage;
using EventLog = Scenarios.Server.Storage.EventLog;

namespace Scenarios.Server.Messaging;

/// <summary>Turns one command into a revision or a rejection. Either is durable when this returns.</summary>
internal sealed class CommandHandler(
    Authenticator authenticator,
    RevisionWriter writer,
    StoredNames names,
    EventLog log,
    Inbox inbox,
    SolveSignals solves,
    IDocumentStore store
)
{
    private const int MaxQuotedLength = 4000;

    /// <exception cref="RefusalException">The scenario is busy, which is no fault of the command.</exception>
    public async Task HandleAsync(Command command, CancellationToken cancellation)
    {
        using Activity? activity = Telemetry.Source.StartActivity("command", ActivityKind.Consumer, command.Trace);
        try
        {
            await ApplyAsync(command, cancellation);
        }
        catch (Exception error) when (RefusalException.From(error) is { Kind: not Refusal.Busy } refusal)
        {
            await RejectAsync(command, refusal.Message, cancellation);
        }
    }

    public async Task RejectAsync(Command command, string detail, CancellationToken cancellation)
    {
        static string? Cut(string? text) => text is null ? null : StoredText.Storable(text[..Math.Min(text.Length, MaxQuotedLength)]);
        using JsonDocument document = JsonBody.Parse(new MemoryStream(command.Body));
        string? Quote(string name) => Cut(Text(document.RootElement, name));
        var rejection = new ChangesRejected(Quote("requestId"), Quote("model"), Quote("scenario"), Cut(detail)!);

        // A stranger to a model must not be able to put a rejection, with a requestId of their choice, before its subscribers.
        ClaimsPrincipal? sender = await authenticator.OfMessageAsync(command.KeyDigest, command.BrokerUser, cancellation);
        await inbox.RejectAsync(command, rejection, sender?.May(Role.Read, rejection.Model) == true ? rejection.Model : null, cancellation);
    }

    /// <returns>Null unless the property is a string of valid Unicode.</returns>
    public static string? Text(JsonElement owner, string name)
    {
        try
        {
            return owner.TryGetProperty(name, out JsonElement value) ? value.GetString() : null;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    private async Task ApplyAsync(Command command, CancellationToken cancellation)
    {
        if (command.Fault is { } fault)
            throw RefusalException.Unreadable(fault);
        ClaimsPrincipal caller = await authenticator.OfMessageAsync(command.KeyDigest, command.BrokerUser, cancellation)
            ?? throw RefusalException.Unauthenticated(
                $"A command needs a valid key in the header '{BrokerNames.KeyHeader}', or a user_id that has been given a role."
            );
        using JsonDocument document = JsonBody.Parse(new MemoryStream(command.Body));
        RevisionBody body = RevisionBody.Read(document.RootElement, "requestId", "model", "scenario");
        string Required(string name) =>
            Text(document.RootElement, name)
            ?? throw RefusalException.Unreadable($"The command lacks the property '{name}', which is a string.");
        var key = ScenarioKey.Parse(Required("model"), Required("scenario"));
        caller.Require(Role.Plan, key.Model);
        key = await names.InStoredSpellingAsync(key, cancellation);

        // A command whose solve killed the process before the append would be delivered again without end.
        var submission = new Submission(caller, body.Reason, body.ExpectedRevision, Required("requestId")) { MaySolveFirst = false };

        if (
            command.IsRedelivered
            && await inbox.FindRejectionAsync(command, cancellation) is { } earlier
            && await log.FindRequestAsync(key, submission.RequestId!, cancellation) is null
        )
        {
            throw RefusalException.Conflict(earlier);
        }

        await HaveAnnouncedAsync(await writer.ChangeAsync(key, body.Changes, submission, cancellation), cancellation);
    }

    /// <summary>A solve is announced as it is recorded. For a repeated command that may be long ago, so it is announced again.</summary>
    private async Task HaveAnnouncedAsync(DurableRevision accepted, CancellationToken cancellation)
    {
        var (key, number) = (accepted.Key, accepted.Revision.Revision);
        if (accepted.IsNew || (await log.FindAsync(key, number, cancellation))!.Solve is null)
        {
            solves.Request(key, number);
            return;
        }

        await using IDocumentSession session = store.LightweightSession();
        Outbox.QueueSolved(session, key, number, number);
        await session.SaveChangesAsync(cancellation);
    }
}
