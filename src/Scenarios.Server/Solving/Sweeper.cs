using Npgsql;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Solving;

/// <summary>Finds revisions that a restart, an outage or a lost message left unsolved. It needs no broker.</summary>
internal sealed partial class Sweeper(
    Catalog catalog,
    NpgsqlDataSource source,
    SolveScheduler scheduler,
    Ownership ownership,
    Telemetry telemetry,
    ServerOptions options,
    ILogger<Sweeper> logger
) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(options.SweepInterval);
        bool failing = false;
        do
        {
            try
            {
                await source.RequireWritableAsync(stoppingToken);
                await ownership.TidyAsync(scheduler.IsSolving, stoppingToken);
                List<ScenarioHead> unsolved = await catalog.UnsolvedAsync(stoppingToken);
                telemetry.Backlog = unsolved.Sum(head => (long)head.Latest - head.Solved);
                unsolved.ForEach(head => scheduler.Wake(head.Key, head.Latest));
                failing = false;
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                if (!failing)
                    LogFailing(error.Message);
                failing = true;
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    [LoggerMessage(LogLevel.Warning, "The search for unsolved revisions failed, and is repeated until it works: {Cause}")]
    private partial void LogFailing(string cause);
}
