using System.Diagnostics;
using Scenarios.Formats;
using Scenarios.Server.Access;
using Scenarios.Server.Revisions;
using Scenarios.Server.Solving;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Studies;

/// <summary>The order of a list of samples. By the objective, those with no plan come last.</summary>
internal enum SampleOrder
{
    Number,
    Worst,
    Best,
}

/// <summary>Reads studies and their samples, also while they run.</summary>
internal sealed class StudyReader(
    Catalog catalog,
    StudyStore studies,
    BlockStore blocks,
    StudyLoader loader,
    RightOfWay rightOfWay,
    ServerOptions options,
    IHostApplicationLifetime lifetime
)
{
    /// <returns>Newest first, and whether there are more.</returns>
    public async Task<(List<StudyView> Studies, bool More)> ListAsync(
        ClaimsPrincipal caller,
        string model,
        int? before,
        int limit,
        CancellationToken cancellation
    )
    {
        caller.Require(Role.Read, model);
        await catalog.RequireModelAsync(ScenarioKey.Parse(model).Model, cancellation);
        List<StoredStudy> found = await studies.ListAsync(model, before ?? int.MaxValue, limit + 1, cancellation);
        List<StudyView> views = [];
        foreach (StoredStudy study in found.Take(limit))
            views.Add(await ViewAsync(study, cancellation));
        return (views, found.Count > limit);
    }

    /// <param name="waitSeconds">How long to wait for its end.</param>
    public async Task<StudyView> FindAsync(ClaimsPrincipal caller, string model, int id, double waitSeconds, CancellationToken cancellation)
    {
        caller.Require(Role.Read, model);
        long started = Stopwatch.GetTimestamp();
        while (true)
        {
            StoredStudy study = await studies.RequireAsync(model, id, cancellation);
            double waited = Stopwatch.GetElapsedTime(started).TotalSeconds;
            if (study.Summary is not null || waited >= waitSeconds || lifetime.ApplicationStopping.IsCancellationRequested)
                return await ViewAsync(study, cancellation);

            // The pause grows with the wait, so it adds at most a twentieth to it.
            await Task.Delay(TimeSpan.FromSeconds(Math.Min(waitSeconds - waited, Math.Clamp(waited / 20, 0.01, 0.5))), cancellation);
        }
    }

    /// <summary>Some of the stored samples, without their changes.</summary>
    /// <returns>Also how many there are with that status.</returns>
    public async Task<(SampleView[] Samples, int Count)> SamplesAsync(
        ClaimsPrincipal caller,
        string model,
        int id,
        SolveState? status,
        SampleOrder order,
        int offset,
        int limit,
        CancellationToken cancellation
    )
    {
        caller.Require(Role.Read, model);
        StoredStudy study = await studies.RequireAsync(model, id, cancellation);
        SampleTable table = await blocks.ReadAsync(study, cancellation);
        IEnumerable<int> numbers = table.Numbers.Where(number => status is null || Views.State(table.StatusOf(number)) == status);
        int sign = (order == SampleOrder.Worst) == (study.Setup.Sense == Sense.Maximize) ? 1 : -1;
        IEnumerable<int> ordered =
            order == SampleOrder.Number
                ? numbers
                : numbers.OrderBy(number => table.HasPlan(number) ? sign * table.Figure(number, 0) : double.PositiveInfinity);
        return ([.. View(study, table, ordered.Skip(offset).Take(limit))], numbers.Count());
    }

    /// <summary>One that is not stored is solved now: one that has not had its turn, or any after a restore.</summary>
    public async Task<SampleView> SampleAsync(ClaimsPrincipal caller, string model, int id, int number, CancellationToken cancellation)
    {
        caller.Require(Role.Read, model);
        StoredStudy study = await studies.RequireAsync(model, id, cancellation);
        if (number < 0 || number >= study.Setup.Samples)
            throw RefusalException.NotFound($"Study {id} has no sample {number}. Its samples are 0 to {study.Setup.Samples - 1}.");
        if (study is { Setup.Definition.Kind: StudyKind.Goal, GoalValue: null })
            throw RefusalException.Conflict($"The sample of a goal study is its answer, and study {id} has none.");

        double[][] numbers = new FactorNumbers(study.Setup, study.GoalValue).Of(number);
        BoundStudy bound = await loader.LoadAsync(study, cancellation);
        Sample? stored = await blocks.FindAsync(study, number, cancellation);
        return await OwnThread.RunAsync(
            () =>
                Summaries.View(
                    study.Setup,
                    number,
                    stored ?? new SampleSolver(bound, options.AnalysisTime, rightOfWay).Solve(numbers, cancellation),
                    index => numbers[index][0]
                ) with
                {
                    Changes = Views.Instructions(bound.Instructions(numbers)),
                },
            cancellation
        );
    }

    public async Task<IEnumerable<Sheet>> ReportAsync(ClaimsPrincipal caller, string model, int id, CancellationToken cancellation)
    {
        caller.Require(Role.Read, model);
        StoredStudy study = await studies.RequireAsync(model, id, cancellation);
        SampleTable table = await blocks.ReadAsync(study, cancellation);
        return StudySheets.Of(study, study.Summary ?? Summaries.Of(study, table, StudyState.Running), View(study, table, table.Numbers));
    }

    private static IEnumerable<SampleView> View(StoredStudy study, SampleTable table, IEnumerable<int> samples)
    {
        var numbers = new FactorNumbers(study.Setup, study.GoalValue);
        return samples.Select(sample => Summaries.View(study.Setup, sample, table[sample], factor => numbers.Of(sample, factor, 0)));
    }

    private async Task<StudyView> ViewAsync(StoredStudy study, CancellationToken cancellation) =>
        study.Summary ?? Summaries.Of(study, await blocks.ReadAsync(study, cancellation), StudyState.Running);
}
