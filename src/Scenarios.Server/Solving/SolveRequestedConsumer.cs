using MassTransit;

namespace Scenarios.Server.Solving;

/// <summary>Wakes the worker and returns, so that a long solve holds up neither the queue nor its acknowledgement.</summary>
internal sealed class SolveRequestedConsumer(SolveScheduler scheduler) : IConsumer<SolveRequested>, IConsumer<SolvesRequested>
{
    public Task Consume(ConsumeContext<SolveRequested> context) => WakeAsync([context.Message]);

    public Task Consume(ConsumeContext<SolvesRequested> context) => WakeAsync(context.Message.Requests);

    private Task WakeAsync(SolveRequested[] requests)
    {
        foreach (var (model, scenario, revision) in requests)
            scheduler.Wake(new(model, scenario), revision);
        return Task.CompletedTask;
    }
}
