using MassTransit;

namespace Scenarios.Server;

/// <summary>Some worker has recorded this solve.</summary>
internal sealed record SolveFinished(string Model, string Scenario, int Revision);

/// <summary>Tells the callers who wait in this process.</summary>
internal sealed class SolveFinishedConsumer(SolveWaiters waiters) : IConsumer<SolveFinished>
{
    public Task Consume(ConsumeContext<SolveFinished> context) =>
        waiters.HearOfAsync(new(context.Message.Model, context.Message.Scenario), context.Message.Revision, context.CancellationToken);
}
