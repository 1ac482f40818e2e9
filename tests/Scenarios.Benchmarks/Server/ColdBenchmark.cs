using Scenarios.Contracts;

namespace Scenarios.Benchmarks;

/// <summary>
/// First solves, as a freshly started server reports them. Each peer gets the quicker of its option sets on every model. The peers follow
/// each of our solves at once, because a shared machine's speed drifts by more than the solvers differ.
/// </summary>
internal static class ColdBenchmark
{
    private const double ShiftMilliseconds = 10,
        NoticeableMilliseconds = 20;

    public static async Task MeasureAsync(Workload workload, Scoreboard board)
    {
        Case[] plans = [.. workload.Histories.Intersect([workload.Usual, workload.Large])],
            models = [.. workload.Collection, .. plans];
        Dictionary<Case, Result> byModel = models.ToDictionary(model => model, model => new Result(model));
        for (int start = 0; start < Rig.FreshStarts; start++)
        {
            await using Rig rig = await Rig.StartAsync();
            foreach (var (index, model) in models.Index())
            {
                LinearProgram program = model.Load();
                var steps = await rig.Client.RunAsync($"model{index}", ModelJson.FileOf(program), model.Steps.Take(1));
                byModel[model].Solves.Add(steps[0].Solve);
                byModel[model].MeasurePeers(program);
            }
        }

        Scoreboard.Heading("Model", "Ours, ms", "HiGHS, ms", "Clp, ms", "Pivots, ours / HiGHS / Clp");
        foreach (Case model in models)
            byModel[model].Print();
        Result[] results = [.. workload.Collection.Select(model => byModel[model])];
        if (results.Length > 0)
        {
            double Mean(Func<Result, double> time) => Statistics.GeometricMean(results.Select(time), ShiftMilliseconds);
            string measure = $"Cold solve, shifted geometric mean of {results.Length} models";
            board.Ratio(measure, Mean(result => result.Ours), Mean(result => result.Peer.Total), "ms", "the faster peer on each", 0.9);
        }
        if (results.Where(result => result.Ours > NoticeableMilliseconds).MaxBy(result => result.Ours / result.Peer.Total) is { } worst)
            worst.Score(board, $"Cold solve, worst of those over {NoticeableMilliseconds} ms", 2);
        foreach (Case plan in plans)
            byModel[plan].Score(board, "Cold solve", 1);
    }

    private sealed class Result(Case model)
    {
        private readonly List<Run> _peers = [];

        public List<SolveView> Solves { get; } = [];

        public double Ours => Solves.Min(solve => solve.Milliseconds.Value);

        public Run Peer => _peers.MinBy(run => run.Total);

        /// <summary>
        /// The first time all of them, and later the quickest. One is stopped once it is far behind the quickest so far, and is charged only
        /// the time until then.
        /// </summary>
        public void MeasurePeers(LinearProgram program)
        {
            foreach (Contestant peer in _peers.Count == 0 ? Contestant.ColdPeers : [Peer.Contestant])
            {
                double quickest = _peers
                    .Where(run => run.Wrong == 0)
                    .Select(run => run.Total / 1000)
                    .DefaultIfEmpty(double.PositiveInfinity)
                    .Min();
                _peers.Add(Run.Measure(peer, model, program, isWarm: false, limitSeconds: 20 + quickest));
            }
        }

        public void Print()
        {
            Run Best(string solver) => _peers.Where(run => run.Contestant.Solver == solver).MinBy(run => run.Total);
            static string Time(Run run) => Scoreboard.Number(run.Total) + (run.Wrong == 0 ? "" : ", no right answer");
            var (highs, clp) = (Best(Contestant.Highs), Best(Contestant.Clp));
            Scoreboard.Row(model.Name, Ours, Time(highs), Time(clp), $"{Solves[0].Pivots} / {highs.Pivots} / {clp.Pivots}");
        }

        public void Score(Scoreboard board, string measure, double target) =>
            board.Ratio($"{measure}, {model.Name}", Ours, Peer.Total, "ms", $"{Peer.Contestant}", target);
    }
}
