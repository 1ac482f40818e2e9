namespace Scenarios.Server;

/// <summary>
/// The thread pool has about one thread a core, so work that can last minutes there would hold up every request. Here no work waits for
/// a thread. Starting one costs more than a small solve, so a thread stays for a while in case there is more.
/// </summary>
internal sealed class OwnThread : TaskScheduler
{
    private static readonly OwnThread Scheduler = new();
    private static readonly TimeSpan IdleTime = TimeSpan.FromSeconds(20);

    private readonly Queue<Task> _tasks = [];
    private int _idleThreads;

    public static Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(
            work,
            cancellation,
            TaskCreationOptions.HideScheduler | TaskCreationOptions.RunContinuationsAsynchronously,
            Scheduler
        );

    protected override void QueueTask(Task task)
    {
        lock (_tasks)
        {
            _tasks.Enqueue(task);
            if (_tasks.Count <= _idleThreads)
            {
                Monitor.Pulse(_tasks);
                return;
            }

            _idleThreads++;
        }

        new Thread(Work) { IsBackground = true, Name = "Long work" }.UnsafeStart();
    }

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => false;

    protected override IEnumerable<Task>? GetScheduledTasks() => null;

    private void Work()
    {
        while (TryRunNext())
        {
            lock (_tasks)
                _idleThreads++;
        }
    }

    /// <returns>False if nothing came in time.</returns>
    private bool TryRunNext()
    {
        Task? task;
        lock (_tasks)
        {
            for (bool isPatient = true; _tasks.Count == 0 && isPatient; )
                isPatient = Monitor.Wait(_tasks, IdleTime);
            _idleThreads--;
            if (!_tasks.TryDequeue(out task))
                return false;
        }

        TryExecuteTask(task);
        return true;
    }
}
