using Scenarios.Server.Solving;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Studies;

/// <summary>Does one block of a study: some samples, or at last the summary.</summary>
internal sealed partial class StudyWorker(
    StudyStore studies,
    BlockStore blocks,
    StudyLoader loader,
    RightOfWay rightOfWay,
    ServerOptions options,
    ILogger<StudyWorker> logger
)
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);
    private static readonly string Deadly = $"{Attempts.MaxWorkers} workers died while at it, perhaps for lack of memory.";

    public async Task RunAsync(StudyBlock block, CancellationToken cancellation)
    {
        if (await blocks.ClaimAsync(block, cancellation) is not (> 0 and int attempts))
            return;
        using var wanted = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Task renewing = KeepClaimAsync(block, wanted);
        try
        {
            await RunAsync(
                await studies.RequireAsync(block.Model, block.Study, wanted.Token),
                block,
                attempts > Attempts.MaxWorkers,
                wanted.Token
            );
        }
        catch (OperationCanceledException) when (wanted.IsCancellationRequested)
        {
            // The study was cancelled, or the server is stopping.
        }
        finally
        {
            await wanted.CancelAsync();
            await renewing;
        }
    }

    private async Task RunAsync(StoredStudy study, StudyBlock block, bool isDeadly, CancellationToken cancellation)
    {
        StudyView summary;
        try
        {
            if (block.Block < study.Blocks)
            {
                IEnumerable<int> numbers = study.SamplesOf(block.Block);
                await blocks.CompleteAsync(
                    block,
                    isDeadly
                        ? numbers.Select(_ => Sample.Failed(study.Setup.Layout.Measures.Count, Deadly))
                        : await SolveAsync(study, numbers, cancellation),
                    cancellation
                );
                return;
            }

            summary =
                isDeadly ? await FailAsync(study, Deadly, cancellation)
                : study.Setup.Definition.Kind == StudyKind.Goal ? await SeekAsync(study, cancellation)
                : await SummariseAsync(study, cancellation);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested && !Database.IsOutage(error))
        {
            LogFault(error, study.Id, study.Model);
            summary = await FailAsync(
                study,
                RefusalException.From(error)?.Message ?? "The server failed on this study. Its log has the cause.",
                cancellation
            );
        }

        await studies.EndAsync(study, summary, study.Start.Person(), cancellation);
    }

    private async Task<Sample[]> SolveAsync(StoredStudy study, IEnumerable<int> samples, CancellationToken cancellation)
    {
        var (solver, numbers) = (
            new SampleSolver(await loader.LoadAsync(study, cancellation), options.SolveTime, rightOfWay),
            new FactorNumbers(study.Setup)
        );
        return await LowPriority.RunAsync(
            () => samples.Select(sample => solver.Solve(numbers.Of(sample), cancellation)).ToArray(),
            cancellation
        );
    }

    private async Task<StudyView> SummariseAsync(StoredStudy study, CancellationToken cancellation)
    {
        SampleTable table = await blocks.ReadAsync(study, cancellation);

        // Only a cancellation that was cut short leaves blocks missing.
        StudyState state = table.Numbers.Count() == study.Setup.Samples ? StudyState.Done : StudyState.Cancelled;
        BoundStudy? bound =
            state == StudyState.Done && study.Setup.Definition.Kind == StudyKind.Risk ? await loader.LoadAsync(study, cancellation) : null;
        return await LowPriority.RunAsync(
            () =>
                Summaries.Of(study, table, state) is var summary && bound is not null
                    ? summary.WithDrivers(study, bound, table, cancellation)
                    : summary,
            cancellation
        );
    }

    private async Task<StudyView> SeekAsync(StoredStudy study, CancellationToken cancellation)
    {
        BoundStudy bound = await loader.LoadAsync(study, cancellation);
        var seek = new GoalSeek(study.Setup, bound, new(bound, options.SolveTime, rightOfWay), cancellation);
        var (isReached, value, isExact) = await LowPriority.RunAsync(seek.Run, cancellation);
        Sample sample = seek.SampleAt(value ?? study.Setup.Definition.Factors[0].From!.Value);
        return Summaries.Of(study, new SampleTable(1, study.Setup.Layout.Measures.Count) { [0] = sample }, StudyState.Done) with
        {
            Reached = isReached,
            Value = isReached ? value : null,
            Closest = isReached ? null : value,
            Attained = value is null ? null : sample.Figure(seek.Figure),
            Exact = isExact,
            Detail = seek.Failure,
        };
    }

    private async Task<StudyView> FailAsync(StoredStudy study, string detail, CancellationToken cancellation) =>
        Summaries.Of(study, await blocks.ReadAsync(study, cancellation), StudyState.Failed) with
        {
            Detail = detail,
        };

    /// <summary>Renews the claim until the work ends, and ends the work if the block is no longer wanted.</summary>
    private async Task KeepClaimAsync(StudyBlock block, CancellationTokenSource wanted)
    {
        while (!wanted.IsCancellationRequested)
        {
            try
            {
                await Task.Delay(Heartbeat, wanted.Token);
                if (!await blocks.RenewAsync(block, wanted.Token))
                    await wanted.CancelAsync();
            }
            catch (Exception error) when (wanted.IsCancellationRequested || Database.IsOutage(error))
            {
                // At worst the claim lapses, and another worker solves the same samples.
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "Study {Id} of {Model} is recorded as failed.")]
    private partial void LogFault(Exception fault, int id, string model);
}
