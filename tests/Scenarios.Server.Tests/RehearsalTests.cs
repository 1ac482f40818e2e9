using Microsoft.Extensions.DependencyInjection;
using Scenarios.Contracts;
using Scenarios.Server.Hosting;

namespace Scenarios.Server.Tests;

public sealed class RehearsalTests(Site site)
{
    [Fact]
    public async Task A_rehearsal_solves_its_what_ifs_and_stores_nothing()
    {
        await using Node node = await site.StartAsync();

        RevisionView last = await node.Services.GetRequiredService<Rehearsal>().RunAsync(rounds: 3, Token);

        // Each round ends with the plan as it began: 200 weeks of 10 units at 5 each.
        Assert.Equal((7, SolveState.Optimal), (last.Revision, last.Solve.Status));
        Assert.Equal(10_000, last.Solve.Objective.Value, 1e-6);
        foreach (string table in (string[])["mt_events", "mt_streams", "chunks", "catalog", "announcements"])
            Assert.Equal(0L, await node.SqlAsync($"SELECT count(*) FROM scenarios.{table}"));
    }
}
