using Scenarios.Contracts;

namespace Scenarios.Benchmarks;

/// <summary>
/// A planner's first what-ifs on a server that has just been started: on the usual plan, on one like it from another seed, and on a
/// harder and a simpler plan with as many rows.
/// </summary>
internal static class WhatIfBenchmark
{
    private const int FirstTimedStep = 50,
        LastTimedStep = 200;

    public static async Task MeasureAsync(Workload workload, Scoreboard board)
    {
        Case[] plans =
        [
            workload.Usual,
            Workload.Reseeded(LastTimedStep, seed: 1),
            Workload.Coupled(LastTimedStep, seed: 1),
            Workload.Generate(products: 210, LastTimedStep),
        ];
        foreach (Case plan in plans)
        {
            LinearProgram program = plan.Load();
            List<List<(double Request, SolveView Solve)>> runs = [];
            List<(Contestant Peer, double Time)> peers = [];
            while (runs.Count < Rig.FreshStarts)
            {
                await using (Rig rig = await Rig.StartAsync())
                    runs.Add(await rig.Client.RunAsync("plan", ModelJson.FileOf(program), plan.Steps));

                // The peers follow each start, since the machine's speed drifts. Their runs have no import, so step 1 comes first.
                foreach (Contestant next in peers.Count == 0 ? Contestant.WarmPeers : [peers.MinBy(run => run.Time).Peer])
                    peers.Add((next, Timed(Run.Measure(next, plan, program, isWarm: true).Milliseconds.Prepend(0))));
            }

            var (peer, bare) = peers.MinBy(run => run.Time);
            double solve = runs.Min(run => Timed(run.Select(step => step.Solve.Milliseconds.Value))),
                request = runs.Min(run => Timed(run.Select(step => step.Request)));
            board.Ratio($"Median what-if as a fresh server reports it, {plan.Name}", solve, bare, "ms", $"{peer}", 0.02);
            board.Ratio($"The same as a whole request, {plan.Name}", request, bare, "ms", $"{peer}, bare", 0.4);
            board.Ratio(
                $"The first what-if as a whole request, {plan.Name}",
                runs.Min(run => run[1].Request),
                request,
                "ms",
                "the median",
                null
            );
        }
    }

    private static double Timed(IEnumerable<double> byStep) => Statistics.Median(byStep.Take(FirstTimedStep..(LastTimedStep + 1)));
}
