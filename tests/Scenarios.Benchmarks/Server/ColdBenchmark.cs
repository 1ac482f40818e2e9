using Scenarios.Contracts;

namespace Scenarios.Benchmarks;

/// <summary>First solves, as a freshly started server reports them. Each peer gets the quicker of its option sets on every model.</summary>
internal static class ColdBenchmark
{
    private const double ShiftMilliseconds = 10,
        NoticeableMilliseconds = 20;

    public static async Task MeasureAsync(Workload workload, Scoreboard board)
    {
        Case[] plans = [.. workload.Histories.Intersect([workload.Usual, workload.Large])],
            models = [.. workload.Collection, .. plans];
        Dictionary<Case, List<SolveView>> solves = models.ToDictionary(model => model, _ => new List<SolveView>());
        for (int start = 0; start < Rig.FreshStarts; start++)
        {
            await using Rig rig = await Rig.StartAsync();
            foreach (var (index, model) in models.Index())
            {
                solves[model]
                    .Add((await rig.Client.RunAsync($"model{index}", ModelJson.FileOf(model.Load()), model.Steps.Take(1)))[0].Solve);
            }
        }

        Scoreboard.Heading("Model", "Ours, ms", "HiGHS, ms", "Clp, ms", "Pivots, ours / HiGHS / Clp");
        Result[] results = [.. workload.Collection.Select(model => Compare(model, solves[model]))];
        if (results.Length > 0)
        {
            double Mean(Func<Result, double> time) => Statistics.GeometricMean(results.Select(time), ShiftMilliseconds);
            string measure = $"Cold solve, shifted geometric mean of {results.Length} models";
            board.Ratio(measure, Mean(result => result.Ours), Mean(result => result.Peer.Total), "ms", "the faster peer on each", 0.9);
        }
        if (results.Where(result => result.Ours > NoticeableMilliseconds).MaxBy(result => result.Ours / result.Peer.Total) is { } worst)
            worst.Score(board, $"Cold solve, worst of those over {NoticeableMilliseconds} ms", 2);
        foreach (Case plan in plans)
            Compare(plan, solves[plan]).Score(board, "Cold solve", 1);
    }

    /// <summary>A peer is stopped once it is far behind the quickest so far, and is charged only the time until then.</summary>
    private static Result Compare(Case model, List<SolveView> solves)
    {
        LinearProgram program = model.Load();
        List<Run> peers = [];
        foreach (Contestant peer in Contestant.ColdPeers)
        {
            double quickest = peers
                .Where(run => run.Wrong == 0)
                .Select(run => run.Total / 1000)
                .DefaultIfEmpty(double.PositiveInfinity)
                .Min();
            peers.Add(Run.Measure(peer, model, program, isWarm: false, limitSeconds: 20 + quickest));
        }
        Run Best(string solver) => peers.Where(run => run.Contestant.Solver == solver).MinBy(run => run.Total);
        static string Time(Run run) => Scoreboard.Number(run.Total) + (run.Wrong == 0 ? "" : ", no right answer");
        var (highs, clp, ours) = (Best(Contestant.Highs), Best(Contestant.Clp), solves.Min(solve => solve.Milliseconds.Value));
        Scoreboard.Row(model.Name, ours, Time(highs), Time(clp), $"{solves[0].Pivots} / {highs.Pivots} / {clp.Pivots}");
        return new(model.Name, ours, peers.MinBy(run => run.Total));
    }

    private sealed record Result(string Name, double Ours, Run Peer)
    {
        public void Score(Scoreboard board, string measure, double target) =>
            board.Ratio($"{measure}, {Name}", Ours, Peer.Total, "ms", $"{Peer.Contestant}", target);
    }
}
