using Scenarios.Server.Storage;

namespace Scenarios.Server.Messaging;

/// <summary>
/// Handles the stored commands: those of one scenario in order, and different scenarios side by side. A lane keeps a few commands in
/// memory and reads the rest from the inbox when it comes to them, so any number can wait for one scenario.
/// </summary>
/// <param name="term">Ends when this node is no longer the gateway.</param>
internal sealed partial class Lanes(Inbox inbox, CommandHandler handler, ILogger logger, CancellationToken term) : IAsyncDisposable
{
    private const int MaxKeptCommands = 32,
        MaxKeptBytes = 1 << 16,
        MaxFaults = 3;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private readonly Lock _gate = new();
    private readonly Dictionary<string, Lane> _lanes = [];

    /// <summary>Enough to fill the batches in which revisions are committed.</summary>
    private readonly SemaphoreSlim _turns = new(128);

    /// <summary>Takes up whatever is in the inbox. This must be done before new commands are stored, so that none overtakes an older one.</summary>
    public async Task<List<WaitingLane>> ResumeAsync(CancellationToken cancellation)
    {
        List<WaitingLane> waiting = await inbox.LanesAsync(cancellation);
        lock (_gate)
        {
            foreach (WaitingLane stored in waiting)
            {
                Lane lane = Open(stored.Name);
                lane.Newest = Math.Max(lane.Newest, stored.Newest);
            }
        }

        return waiting;
    }

    /// <summary>Returns once the commands are durable, however long that takes.</summary>
    public async Task AddAsync(IReadOnlyList<Command> commands, CancellationToken cancellation)
    {
        Command[] stored = [];
        int attempts = 0;
        await PersistAsync(StoreAsync, cancellation);
        lock (_gate)
        {
            foreach (Command command in stored)
            {
                Lane lane = Open(command.Lane);
                if (
                    lane.Reached == lane.Newest
                    && command.Id > lane.Reached
                    && lane.Next.Count < MaxKeptCommands
                    && command.Body.Length <= MaxKeptBytes
                )
                {
                    lane.Next.Enqueue(command);
                    lane.Reached = command.Id;
                }

                lane.Newest = Math.Max(lane.Newest, command.Id);
            }
        }

        async Task StoreAsync(int _)
        {
            // An attempt that failed may have been committed all the same. Its rows then go first, and these count as repeats of them.
            if (attempts++ > 0)
            {
                await ResumeAsync(cancellation);
                commands = [.. commands.Select(command => command with { IsRedelivered = true })];
            }

            stored = await inbox.AddAsync(commands, cancellation);
        }
    }

    /// <summary>To be called once the term has ended.</summary>
    public async ValueTask DisposeAsync()
    {
        Task[] runs;
        lock (_gate)
            runs = [.. _lanes.Values.Select(lane => lane.Run)];
        await Task.WhenAll(runs).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _turns.Dispose();
    }

    private Lane Open(string name)
    {
        if (!_lanes.TryGetValue(name, out Lane? lane))
        {
            _lanes[name] = lane = new(name);
            lane.Run = Task.Run(() => RunAsync(lane), term);
        }

        return lane;
    }

    private async Task RunAsync(Lane lane)
    {
        do
        {
            List<long> answered = [];
            foreach (Command command in await TakeSomeAsync(lane))
            {
                await PersistAsync(faults => HandleAsync(command, faults), term);
                answered.Add(command.Id);
            }

            await PersistAsync(_ => inbox.RemoveAsync(answered), term);
        } while (!TryClose(lane));
    }

    private async Task<List<Command>> TakeSomeAsync(Lane lane)
    {
        List<Command> some;
        long reached,
            newest;
        lock (_gate)
        {
            (some, reached, newest) = ([.. lane.Next], lane.Reached, lane.Newest);
            lane.Next.Clear();
        }

        if (some.Count > 0)
            return some;
        await PersistAsync(async _ => some = await inbox.ReadAsync(lane.Name, reached, newest, MaxKeptCommands, term), term);
        lock (_gate)
            lane.Reached = some is [.., var last] ? last.Id : newest;
        return some;
    }

    private bool TryClose(Lane lane)
    {
        lock (_gate)
            return lane.Next.Count == 0 && lane.Reached == lane.Newest && _lanes.Remove(lane.Name);
    }

    private async Task HandleAsync(Command command, int faults)
    {
        await _turns.WaitAsync(term);
        try
        {
            await (
                faults < MaxFaults
                    ? handler.HandleAsync(command, term)
                    : handler.RejectAsync(command, "The server failed on this command. Its log has the cause.", term)
            );
        }
        finally
        {
            _turns.Release();
        }
    }

    /// <param name="attempt">Gets the number of unforeseen failures so far. An outage or a full backlog is none, since it passes.</param>
    private async Task PersistAsync(Func<int, Task> attempt, CancellationToken cancellation)
    {
        for (int faults = 0; ; await Task.Delay(Pause, cancellation))
        {
            try
            {
                await attempt(faults);
                return;
            }
            catch (Exception error) when (!cancellation.IsCancellationRequested)
            {
                if (!Database.IsOutage(error) && error is not RefusalException && faults++ <= MaxFaults)
                    LogFault(logger, error);
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "A command failed.")]
    private static partial void LogFault(ILogger logger, Exception fault);

    private sealed class Lane(string name)
    {
        public string Name => name;

        public Queue<Command> Next { get; } = [];

        /// <summary>Every command up to this id has been brought into memory.</summary>
        public long Reached { get; set; }

        /// <summary>The id of the last command that is known to be stored.</summary>
        public long Newest { get; set; }

        public Task Run { get; set; } = Task.CompletedTask;
    }
}
