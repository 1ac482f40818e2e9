namespace Scenarios.Benchmarks;

/// <summary>Whole requests: HTTP, durable append, worker, check and durable result.</summary>
internal static class RequestBenchmark
{
    private const int ShortHistory = 100,
        Compared = 200;

    /// <param name="peers">By history, the peer with the quickest median re-solve.</param>
    public static async Task MeasureAsync(Workload workload, Dictionary<Case, Run> peers, Scoreboard board)
    {
        await using Rig rig = await Rig.StartAsync();
        Case plan = workload.Usual;
        byte[] file = ModelJson.FileOf(plan.Load());
        List<ReferenceStep> steps = LongHistory(plan, workload.LongHistory + ShortHistory + Compared + 3);

        long before = await rig.DatabaseBytesAsync();
        await rig.Client.ImportAsync("long", file, plan.Steps[0]);
        await rig.Client.ReplayAsync("long", steps.Take(workload.LongHistory));
        double growth = (await rig.DatabaseBytesAsync() - before) / 1000.0 / workload.LongHistory;
        board.Add($"Database growth a revision in KB, {plan.Name}, {workload.LongHistory:N0} revisions", "", "", growth, 25);

        await CompareLengthsAsync(rig.Client, workload, file, steps, board);
        foreach (var (history, target) in new[] { (plan, 1), (workload.Large, 0.25) }.Where(pair => peers.ContainsKey(pair.Item1)))
        {
            await rig.Client.ImportAsync(history.Name, ModelJson.FileOf(history.Load()), history.Steps[0]);
            double median = Statistics.Median(await rig.Client.ReplayAsync(history.Name, history.Steps.Skip(1)));
            board.Ratio(
                $"Median whole request on a server in use, {history.Name}",
                median,
                peers[history].Median,
                "ms",
                $"{peers[history].Contestant}, bare",
                target
            );
        }

        List<double> firstChanges = [],
            imports = [];
        foreach (ReferenceStep step in steps.TakeLast(3))
        {
            await rig.RestartAsync();
            firstChanges.Add(await rig.Client.ChangeAsync("long", step));
            await rig.RestartAsync();
            imports.Add(await rig.Client.ImportAsync($"again{imports.Count}", file, plan.Steps[0]));
        }

        string measure = $"First change after a restart, {plan.Name}, {workload.LongHistory:N0} revisions";
        board.Ratio(measure, Statistics.Median(firstChanges), Statistics.Median(imports), "ms", "importing it after a restart", 0.3);
    }

    /// <summary>The two histories take the same changes in turn, each going first half of the time.</summary>
    private static async Task CompareLengthsAsync(
        Client client,
        Workload workload,
        byte[] file,
        List<ReferenceStep> steps,
        Scoreboard board
    )
    {
        await client.ImportAsync("short", file, workload.Usual.Steps[0]);
        await client.ReplayAsync("short", steps.Take(ShortHistory));
        await client.ReplayAsync("long", steps.Take(ShortHistory));
        List<(double Long, double Short)> changes = [],
            readings = [];
        foreach (var (turn, step) in steps.Skip(ShortHistory).Take(Compared).Index())
        {
            async Task<(double, double)> BothAsync(Func<string, Task<double>> time) =>
                turn % 2 == 0
                    ? (await time("long"), await time("short"))
                    : (await time("short"), await time("long")) switch
                    {
                        var (early, late) => (late, early),
                    };
            changes.Add(await BothAsync(model => client.ChangeAsync(model, step)));
            readings.Add(await BothAsync(model => client.GetAsync($"{model}/scenarios/base/revisions/2")));
        }

        foreach (var (what, times) in new[] { ("A whole request", changes), ("Reading revision 2", readings) })
        {
            var (late, early) = (Statistics.Median(times.Select(time => time.Long)), Statistics.Median(times.Select(time => time.Short)));
            board.Ratio($"{what} after {workload.LongHistory:N0} revisions", late, early, "ms", $"after {ShortHistory}", 1.2);
        }
    }

    /// <summary>
    /// The plan's own history, then each step taken back, over and over. So the model stays itself and every answer is known.
    /// </summary>
    private static List<ReferenceStep> LongHistory(Case plan, int revisions)
    {
        LinearProgram program = plan.Load();
        ReferenceStep[] back =
        [
            .. plan
                .Steps.Skip(1)
                .Zip(plan.Steps, (step, before) => new ReferenceStep(program.Apply(step.Changes).Inverse(), before.Answer)),
        ];
        ReferenceStep[] cycle = [.. plan.Steps.Skip(1), .. back.Reverse()];
        return [.. Enumerable.Range(0, revisions).Select(index => cycle[index % cycle.Length])];
    }
}
