using MassTransit;

namespace Scenarios.Server;

/// <summary>Finds revisions that a restart, an outage or a lost message left unsolved.</summary>
internal sealed partial class Sweeper(Catalog catalog, IBus bus, ServerOptions options, ILogger<Sweeper> logger) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(options.SweepInterval);
        bool failing = false;
        do
        {
            try
            {
                foreach (var (key, latest, _) in await catalog.UnsolvedAsync(stoppingToken))
                    await bus.Publish(new SolveRequested(key.Model, key.Scenario, latest), stoppingToken);
                failing = false;
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                if (!failing)
                    LogFailing(error.Message);
                failing = true;
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    [LoggerMessage(LogLevel.Warning, "The search for unsolved revisions failed, and is repeated until it works: {Cause}")]
    private partial void LogFailing(string cause);
}
