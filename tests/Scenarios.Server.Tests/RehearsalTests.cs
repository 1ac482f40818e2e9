using System.Diagnostics.Metrics;
using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using Scenarios.Contracts;
using Scenarios.Model;
using Scenarios.Server.Hosting;

namespace Scenarios.Server.Tests;

public sealed class RehearsalTests(Site site)
{
    [Fact]
    public async Task A_rehearsal_solves_its_what_ifs_and_stores_nothing_whatever_the_role_and_limits()
    {
        await using Node node = await site.StartAsync(options => options with { Role = ServerRole.Api, MaxChanges = 1 });

        RevisionView last = await Rehearsal.RunAsync(node.Services.GetRequiredService<Stage>(), rounds: 3, Token);

        // Each round ends with the plan as it began: 200 weeks of 10 units at 5 each.
        Assert.Equal((7, SolveState.Optimal), (last.Revision, last.Solve.Status));
        Assert.Equal(10_000, last.Solve.Objective.Value, 1e-6);
        foreach (string table in (string[])["mt_events", "mt_streams", "chunks", "catalog", "announcements"])
            Assert.Equal(0L, await node.SqlAsync($"SELECT count(*) FROM scenarios.{table}"));
    }

    [Fact]
    public async Task A_rehearsal_counts_its_solves_on_a_meter_that_is_not_exported()
    {
        await using Node node = await site.StartAsync();
        int solves = 0;
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument is { Name: "scenarios.solve.pivots", Meter.Name: nameof(Rehearsal) })
                listener.EnableMeasurementEvents(instrument);
        };
        listener.SetMeasurementEventCallback<int>((_, _, _, _) => Interlocked.Increment(ref solves));
        listener.Start();

        await Rehearsal.RunAsync(node.Services.GetRequiredService<Stage>(), rounds: 3, Token);

        Assert.NotEqual(0, solves);
    }

    [Fact]
    public async Task A_rehearsal_that_is_cancelled_stops_waiting_for_a_locked_table()
    {
        await using Node node = await site.StartAsync();
        await using var rebuild = new NpgsqlConnection($"{node.Options.ConnectionString};Pooling=false");
        await rebuild.OpenAsync(Token);
        await new NpgsqlCommand("BEGIN; LOCK scenarios.mt_events IN SHARE MODE", rebuild).ExecuteNonQueryAsync(Token);
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(Token);
        Task rehearsal = Rehearsal.RunAsync(node.Services.GetRequiredService<Stage>(), rounds: 1, patience.Token);
        await UntilAsync(() => node.IsBlockedByAsync(rebuild));

        await patience.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => rehearsal);
        await UntilAsync(async () => !await node.IsBlockedByAsync(rebuild));
    }

    [Fact]
    public async Task The_port_of_a_rehearsal_is_on_loopback_and_shows_no_stored_model()
    {
        await using Node node = await site.StartAsync();
        string model = Api.ModelOf(await node.Api.ImportAsync());
        var builder = new LinearProgramBuilder();
        builder.AddVariable("make", 1, Bounds.NonNegative);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });

        string host = await node
            .Services.GetRequiredService<Stage>()
            .ServeAsync(
                builder.Build(),
                async revisions =>
                {
                    foreach (string path in (string[])["models", "events", $"models/{model}/scenarios/base/revisions"])
                    {
                        using HttpResponseMessage refusal = await http.GetAsync(new Uri(revisions, $"/api/v1/{path}"), Token);
                        Assert.Equal(HttpStatusCode.NotFound, refusal.StatusCode);
                        Assert.Contains("rehearsal", await refusal.Content.ReadAsStringAsync(Token));
                    }
                    return revisions.Host;
                },
                Token
            );

        Assert.Equal("127.0.0.1", host);
        Assert.Equal("2", (await node.Api.ChangeAsync($"{model}/scenarios/base")).Show("revision"));
    }
}
