using MassTransit;

namespace Scenarios.Server.Solving;

/// <summary>Tells the callers who wait in this process.</summary>
internal sealed class SolveFinishedConsumer(SolveWaiters waiters) : IConsumer<SolveFinished>, IConsumer<SolvesFinished>
{
    public Task Consume(ConsumeContext<SolveFinished> context) => waiters.HearOfAsync([context.Message], context.CancellationToken);

    public Task Consume(ConsumeContext<SolvesFinished> context) => waiters.HearOfAsync(context.Message.Solves, context.CancellationToken);
}
