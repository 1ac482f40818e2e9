using Scenarios.Testing;

namespace Scenarios.Cli.Tests;

public sealed class ReviewCommandTests
{
    [Fact]
    public async Task Two_keys_take_a_change_through_a_review_to_a_decision_record_and_a_bundle_that_an_earlier_key_verifies()
    {
        using var scratch = new Scratch();
        await using RunningProgram server = RunningProgram.Serve("--data", scratch["data"]);
        using HttpClient http = await server.ConnectAsync();
        async Task<string> KeyAsync(string name, string roles) =>
            (await RunningProgram.RunAsync("keys", "add", name, "--roles", roles, "--models", "pl*", "--data", scratch["data"])).Output;
        var (planner, reviewer) = (await KeyAsync("planner", "plan,approve"), await KeyAsync("reviewer", "approve,admin,plan"));
        Task<Outcome> TryAsync(string key, string line, params string[] more) =>
            RunningProgram.RunAsync([.. line.Split(' '), .. more, "--server", http.BaseAddress.AbsoluteUri, "--key", key]);
        async Task<string> RunAsync(string key, string line, params string[] more)
        {
            Outcome outcome = await TryAsync(key, line, more);
            Assert.Equal((0, ""), (outcome.ExitCode, outcome.Errors));
            return outcome.Output;
        }

        string file = Path.Combine(Repository.Root, "tests/textbook/furniture.lp");
        Assert.Contains("may import only 'pl*'", (await TryAsync(planner, "import other", file)).Errors);
        await RunAsync(planner, "import plan", file);
        await RunAsync(planner, "branch plan rush");
        await RunAsync(reviewer, "change plan rhs carpentry 9");
        Assert.Equal(
            "'base' takes only merges of a revision with 1 approval. Nobody may approve their own work.",
            await RunAsync(reviewer, "policy plan --protect base --separate-approver yes")
        );
        await RunAsync(planner, "audit plan --output", scratch["old.zip"], "--public-key", scratch["old.pem"]);
        await RunAsync(planner, "change plan/rush rhs finishing 21");
        Assert.Equal(
            "plan/rush@2 for base: waiting, with 0 of 1 approvals.",
            await RunAsync(planner, "propose plan/rush --comment Overtime")
        );

        Assert.Equal(5, (await TryAsync(planner, "approve plan/rush")).ExitCode);
        Assert.Matches("plan/rush@2 +base +planner .*Overtime", await RunAsync(reviewer, "review"));
        Assert.Matches(
            @"(?s)\(280\) to rush@2 \(290\).*would give now.*Not recorded: .*300.*Next: scenarios approve plan/rush@2",
            await RunAsync(reviewer, "review plan/rush")
        );
        Assert.EndsWith("sent back.", await RunAsync(reviewer, "send-back plan/rush --comment Why?"));
        await RunAsync(planner, "change plan/rush rhs finishing 24");
        Assert.Contains("Revision 2 is under review", (await TryAsync(reviewer, "approve plan/rush")).Errors);
        await RunAsync(reviewer, "approve plan/rush@2");
        await RunAsync(planner, "merge plan@2 rush@2");
        await RunAsync(planner, "decision plan --output", scratch["decision.html"]);
        Assert.Contains("It merges revision 2 of rush", await File.ReadAllTextAsync(scratch["decision.html"], Token));

        Assert.Contains("takes the place of", (await RunningProgram.RunAsync("rotate-signing-key", "--data", scratch["data"])).Output);
        await RunAsync(planner, "audit plan --output", scratch["new.zip"], "--public-key", scratch["new.pem"]);
        Assert.Matches(
            "(?s)1 approval\\..*Policy 1, by reviewer.*met the policy",
            (await RunningProgram.RunAsync("verify", scratch["new.zip"], "--trusted-key", scratch["old.pem"])).Output
        );
        Assert.Equal(0, (await RunningProgram.RunAsync("verify", scratch["old.zip"], "--trusted-key", scratch["new.pem"])).ExitCode);
    }
}
