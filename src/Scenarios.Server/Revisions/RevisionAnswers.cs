using MassTransit;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Scenarios.Contracts;
using Scenarios.Formats.Canonical;

namespace Scenarios.Server;

/// <summary>The second half of every call that makes a revision: wake a worker, wait, and answer.</summary>
internal sealed class RevisionAnswers(IBus bus, SolveWaiters waiters, EventLog log, RevisionReader reader)
{
    private const double UsualWaitSeconds = 30;

    public async Task<Results<Created<RevisionView>, Accepted<RevisionView>, Ok<RevisionView>>> AnswerAsync(
        HttpRequest request, DurableRevision accepted, double? waitSeconds, CancellationToken cancellation)
    {
        var (key, revision, changes) = accepted;
        using SolveWaiters.Watch watch = waiters.Start(key, revision.Revision);
        SolveRecorded? solve = accepted.IsNew ? null : (await log.FindAsync(key, revision.Revision, cancellation))!.Solve;
        if (solve is null)
        {
            // The revision is to be solved even if its caller has gone.
            await bus.Publish(new SolveRequested(key.Model, key.Scenario, revision.Revision), CancellationToken.None);
            solve = await watch.WaitAsync(waitSeconds ?? UsualWaitSeconds, cancellation);
        }

        var entry = new HistoryEntry(revision, solve);
        if (changes is null)
            return TypedResults.Ok((await reader.ViewAsync(key, [entry], cancellation))[0]);
        RevisionView view = Views.Revision(key, entry, changes.Take(CanonicalChanges.PageSize));
        string location = Routes.Of(request, key, revision.Revision);
        return solve is null ? TypedResults.Accepted(location, view) : TypedResults.Created(location, view);
    }
}
