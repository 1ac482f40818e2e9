using Scenarios.Solver.Sparse;

namespace Scenarios.Solver.Tests;

public class TournamentTests
{
    [Fact]
    public void The_best_candidate_has_the_largest_merit_after_any_writes()
    {
        var random = new Random(1);
        var tournament = new Tournament(5000);
        var writer = new Tournament.Writer(tournament);
        int[] merits = new int[5000];
        for (int round = 0; round < 2000; round++)
        {
            int index = round % 3 == 2 ? Array.IndexOf(merits, merits.Max()) : random.Next(merits.Length);
            merits[index] = round % 3 == 2 ? 0 : random.Next(1, 100_000);
            writer.Set(index, merits[index] > 0, merits[index]);
            Assert.Equal(Array.IndexOf(merits, merits.Max()), tournament.Best());
        }
    }

    [Fact]
    public void A_postponed_candidate_is_chosen_after_every_other_candidate()
    {
        var tournament = new Tournament(100);
        var writer = new Tournament.Writer(tournament);
        writer.Set(3, true, 1e9);
        writer.Set(70, true, 1e-300);

        Assert.True(tournament.Postpone(3));
        Assert.Equal(70, tournament.Best());
        tournament.Withdraw(70);
        Assert.Equal(3, tournament.Best());
        Assert.False(tournament.Postpone(3));
        tournament.Withdraw(3);
        Assert.Equal(-1, tournament.Best());
    }
}
