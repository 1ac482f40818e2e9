using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using Scenarios.Formats;

namespace Scenarios.Benchmarks;

/// <summary>
/// Changes a second over many small plans, each recorded and solved. Every caller waits for an answer before it sends again.
/// </summary>
internal sealed class ThroughputBenchmark
{
    private const int Scenarios = 50,
        Callers = 128,
        Rounds = 400;
    private const string Answers = "answers";

    private readonly LinearProgram _plan = ProductionPlans.Make(products: 20, seed: 20);

    /// <summary>Each scenario has what-ifs of its own, so that no two store the same results.</summary>
    private readonly JsonElement[][] _whatIfs;

    private ThroughputBenchmark() =>
        _whatIfs = [
            .. Enumerable
                .Range(0, Scenarios)
                .Select(seed =>
                    ProductionPlans
                        .WhatIfs(_plan, 4 * Rounds, seed)
                        .Where(CanOvertake)
                        .Select(changes => JsonSerializer.SerializeToElement(ModelJson.Spelled(changes)))
                        .ToArray()
                ),
        ];

    /// <returns>The revision, with its solve.</returns>
    private delegate Task<byte[]> Send(string model, string scenario, JsonElement changes);

    public static async Task MeasureAsync(Scoreboard board)
    {
        var benchmark = new ThroughputBenchmark();
        await using Rig rig = await Rig.StartAsync();
        async Task ReportAsync(string measure, string model, Send send, double? target)
        {
            double before = await Pgbench.InsertRateAsync(rig);
            double rate = await benchmark.RateAsync(rig.Client, model, send);
            board.Share($"Changes a second, {measure}", rate, (before + await Pgbench.InsertRateAsync(rig)) / 2, "pgbench", target);
        }
        async Task<byte[]> PostAsync(string model, string scenario, JsonElement changes) =>
            (await rig.Client.SendAsync(HttpMethod.Post, $"{model}/scenarios/{scenario}/revisions?wait=600", new { changes })).Answer;

        await ReportAsync("by HTTP", "http", PostAsync, 0.12);

        await using PrivateBroker broker = await PrivateBroker.StartAsync();
        string[] withBroker = ["--broker", broker.Address.OriginalString];
        await rig.RestartAsync(withBroker);
        while ((bool)await rig.SqlAsync("SELECT published < (SELECT count(*) FROM scenarios.announcements) FROM scenarios.relay"))
            await Task.Delay(200);
        await using PlainClient client = await PlainClient.ConnectAsync(broker);
        Send command = await ListenAsync(client);
        await ReportAsync("by AMQP until the answer is heard", "amqp", command, 0.06);

        await rig.RestartAsync([.. withBroker, "--role", "api"]);
        await using var worker = new ServerProcess([.. withBroker, "--role", "worker", "--database", rig.ConnectionString]);
        await worker.AddressAsync();
        await ReportAsync("by HTTP with an API and a worker apart", "apart", PostAsync, null);
    }

    /// <summary>Callers of one scenario may arrive in any order, so none may depend on a name that another adds or removes.</summary>
    private bool CanOvertake(IReadOnlyList<Change> changes)
    {
        try
        {
            _plan.Undo(_plan.Apply(changes));
            return changes.All(change => change is SetRhs or SetCost or SetVariableBounds or SetCoefficient);
        }
        catch (ChangeRefusedException)
        {
            return false;
        }
    }

    private static async Task<Send> ListenAsync(PlainClient client)
    {
        ConcurrentDictionary<string, TaskCompletionSource<byte[]>> waiting = [];
        await client.ListenAsync(Answers, "revision-solved", "changes-rejected");
        var consumer = new AsyncEventingBasicConsumer(client.Channel);
        consumer.ReceivedAsync += (_, delivery) =>
        {
            if (
                JsonElement.Parse(delivery.Body.Span).GetProperty("requestId").GetString() is { } id
                && waiting.TryRemove(id, out var caller)
            )
            {
                caller.SetResult(delivery.Body.ToArray());
            }
            return Task.CompletedTask;
        };
        await client.Channel.BasicConsumeAsync(Answers, autoAck: true, consumer);
        return async (model, scenario, changes) =>
        {
            string requestId = $"{Guid.NewGuid():N}";
            var answer = waiting[requestId] = new(TaskCreationOptions.RunContinuationsAsynchronously);
            await client.SendAsync(
                new
                {
                    requestId,
                    model,
                    scenario,
                    changes,
                }
            );
            return await answer.Task;
        };
    }

    private async Task<double> RateAsync(Client client, string model, Send send)
    {
        await client.SendAsync(HttpMethod.Put, $"{model}?wait=600", ModelJson.FileOf(_plan));
        for (int scenario = 0; scenario < Scenarios; scenario++)
            await client.SendAsync(HttpMethod.Put, $"{model}/scenarios/s{scenario}", new { from = "base" });

        // The first half has the code compiled and the solvers loaded.
        byte[][] answers = new byte[2 * Rounds * Scenarios][];
        await RunAsync(0, answers.Length / 2);
        long started = Stopwatch.GetTimestamp();
        await RunAsync(answers.Length / 2, answers.Length);
        double rate = answers.Length / 2 / Stopwatch.GetElapsedTime(started).TotalSeconds;
        Check(answers);
        return rate;

        Task RunAsync(int first, int end) =>
            Parallel.ForAsync(first, end, new ParallelOptions { MaxDegreeOfParallelism = Callers }, async (index, _) =>
            {
                var (round, scenario) = Math.DivRem(index, Scenarios);
                answers[index] = await send(model, $"s{scenario}", _whatIfs[scenario][round]);
            });
    }

    /// <summary>Clp follows each scenario in the order in which its changes were recorded.</summary>
    private void Check(byte[][] answers)
    {
        foreach (
            var history in answers.Select(answer => JsonElement.Parse(answer)).GroupBy(answer => answer.GetProperty("scenario").GetString())
        )
        {
            using var judge = new ClpPeer(_plan.Clone(), new() { Cold = ClpMethod.Primal });
            foreach (JsonElement answer in history.OrderBy(answer => answer.GetProperty("revision").GetInt32()))
            {
                IReadOnlyList<Change> changes =
                [
                    .. JsonChanges.ReadInstructions(answer.GetProperty("changes")).Select(instruction => instruction.Change),
                ];
                judge.Apply(changes);
                Client.Check(JsonSerializer.SerializeToUtf8Bytes(answer), new(changes, judge.Solve()));
            }
        }
    }
}
