using MassTransit;

namespace Scenarios.Server;

// MassTransit names an exchange after its message's namespace, so these stay where processes of earlier releases look for them.

/// <summary>A scenario has revisions up to this one. The message carries no work, so it may be lost, repeated or late.</summary>
internal sealed record SolveRequested(string Model, string Scenario, int Revision);

/// <summary>Some worker has recorded the solves up to this one.</summary>
internal sealed record SolveFinished(string Model, string Scenario, int Revision);

/// <summary>Several requests that arose while one was being sent.</summary>
internal sealed record SolvesRequested(SolveRequested[] Requests);

/// <summary>Several solves that were recorded while word of one was being sent.</summary>
internal sealed record SolvesFinished(SolveFinished[] Solves);

/// <summary>A solved revision deserves a snapshot. If this is lost, the next load of the scenario's solver finds one due again.</summary>
internal sealed record SnapshotDue(string Model, string Scenario, int Revision);

/// <summary>There is a new study, so workers with idle cores should have its blocks sent.</summary>
internal sealed record StudyStarted(string Model, int Study);

/// <summary>Some samples of a study, for one worker to solve. If this is lost, it is sent again.</summary>
internal sealed record StudyBlock(string Model, int Study, int Block);

/// <summary>
/// Sends the messages between our own processes. Each only saves time, so nobody waits for one and a lost one is not missed.
/// </summary>
internal sealed class Signals
{
    /// <summary>
    /// Keeps signals from piling up while the broker is away. In memory nothing can be away, and a limit would only drop a signal, with
    /// an error in the log, when the machine is busy.
    /// </summary>
    private readonly TimeSpan _patience;

    private readonly IBus _bus;
    private readonly Batcher<SolveRequested, bool> _requests;
    private readonly Batcher<SolveFinished, bool> _finished;

    public Signals(IBus bus, ServerOptions options)
    {
        (_bus, _patience) = (bus, options.Broker is null ? Timeout.InfiniteTimeSpan : TimeSpan.FromSeconds(2));
        _requests = Joining<SolveRequested, SolvesRequested>(requests => new(requests));
        _finished = Joining<SolveFinished, SolvesFinished>(solves => new(solves));
    }

    public void Send(SolveRequested signal) => _requests.RunAsync(signal);

    public void Send(SolveFinished signal) => _finished.RunAsync(signal);

    public void Send<T>(T signal)
        where T : class => _ = SendAsync(signal);

    private Batcher<TOne, bool> Joining<TOne, TSeveral>(Func<TOne[], TSeveral> join)
        where TOne : class
        where TSeveral : class =>
        new(async signals =>
        {
            await (signals is [var one] ? SendAsync(one) : SendAsync(join(signals)));
            return new bool[signals.Length];
        });

    private async Task SendAsync<T>(T signal)
        where T : class
    {
        using var patience = new CancellationTokenSource(_patience);
        await _bus.Publish(signal, context => context.Durable = false, patience.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
