using Scenarios.Audit;
using Scenarios.Server.Access;
using Scenarios.Server.Hosting;
using static Scenarios.Server.Tests.Office;

namespace Scenarios.Server.Tests;

public sealed class PolicyTests(Site site)
{
    [Fact]
    public async Task Only_an_admin_sets_a_policy_and_only_for_scenarios_that_exist()
    {
        await using Office office = await OpenAsync(site);
        Assert.Equal("0 0 []", (await office.Author.GetAsync("plan/policy")).Show("version", "approvals", "protected"));

        (await office.Author.SendAsync("PUT", "plan/policy", new { @protected = Array.Empty<string>() })).Refused(403, "'admin'");
        (await office.Admin.SendAsync("PUT", "plan/policy", """{"protected": ["bse"]}""")).Refused(422, "'bse'", "'base'");
        (await office.Admin.SendAsync("PUT", "plan/policy", """{"protected": [], "approvals": -1}""")).Refused(422, "'approvals'");
        (await office.Admin.SendAsync("PUT", "plan/policy", """{"approvals": 1}""")).Refused(400, "'protected'");
        await office.ProtectAsync(2, true, "base");

        Assert.Equal(
            """1 2 true ["base"] admin""",
            (await office.ProtectAsync(2, true, "base", "base")).Show("version", "approvals", "separateApprover", "protected", "author")
        );
        Assert.Equal("true", (await office.Author.GetAsync(Base)).Show("protected"));
        await office.ProtectAsync(2, true);
        Assert.Equal("2 290", (await office.Author.ChangeAsync(Base, Rhs("finishing", 21))).Show("revision", "solve.objective"));
    }

    [Fact]
    public async Task Every_other_way_to_change_a_protected_scenario_is_refused_by_the_rules_name_even_for_an_admin()
    {
        await using Office office = await OpenAsync(site);
        Api admin = office.Admin;
        string bakery = await Bakery.ImportAsync(admin),
            model = Api.ModelOf(bakery);
        await admin.ChangeAsync(bakery, Bakery.MoreDemand("p1", 10));
        await admin.BranchAsync(bakery, "release");
        byte[] table = (await admin.SendAsync("GET", $"{bakery}/revisions/1/table?table=demand&format=csv")).Bytes,
            file = (await admin.SendAsync("GET", $"{bakery}/revisions/1/model")).Bytes;
        (await admin.SendAsync("PUT", $"{model}/policy", """{"protected": ["base", "release"]}""")).Expect(200);
        object before = await office.Node.SqlAsync(ModelAccessTests.Everything);

        (string Method, string Path, object Body)[] ways =
        [
            ("POST", "revisions", """{"changes": [{"type": "setOffset", "value": 1}]}"""),
            ("POST", "revisions", """{"changes": []}"""),
            ("POST", "revisions", new { changes = new[] { Bakery.MoreDemand("p1", 10) } }),
            ("POST", "revisions", "type,value\nsetOffset,1"),
            ("POST", "revisions", "scenario,type,value\nfresh,setOffset,1\nrelease,setOffset,1"),
            ("PUT", "model", file),
            ("PUT", "table?table=demand", table),
            ("POST", "reverts", new { revision = 2 }),
            ("POST", "revisions/2/branches", """{"scenarios": [{"name": "fresh", "changes": []}, {"name": "release", "changes": []}]}"""),
            ("POST", "archive", null),
        ];
        foreach (var (method, path, body) in ways)
        {
            (await admin.SendAsync(method, $"{bakery}/{path}", body)).Refused(403, "rule 'protected'");
            Assert.True(
                before.Equals(await office.Node.SqlAsync(ModelAccessTests.Everything)),
                $"{method} {path} {body} stored something."
            );
        }
    }

    [Fact]
    public async Task A_merge_needs_approvals_of_that_very_revision_from_that_many_people()
    {
        await using Office office = await OpenAsync(site);
        await office.ProtectAsync(2, false, "base");
        string draft = await office.DraftAsync("draft", Rhs("finishing", 21));
        (await ApproveAsync(office.First, draft, 2, "Yes")).Expect(201);
        (await ApproveAsync(office.First, draft, 2, "Yes, twice")).Expect(201);
        (await office.MergeAsync("draft")).Refused(403, "rule 'approvals' asks for 2", "has 1");

        (await ApproveAsync(office.Author, draft, 2)).Expect(201);
        await office.Author.ChangeAsync(draft, Rhs("finishing", 22));
        (await office.MergeAsync("draft")).Refused(403, "rule 'approvals'", "revision 3", "has 0");
        Assert.Equal(
            "300",
            (await office.Author.SendAsync("POST", $"{Base}/revisions/1/previews/merge", new { from = "draft" }))
                .Expect(200)
                .Show("solve.objective")
        );

        Assert.Equal(290, (await office.MergeAsync("draft@2")).Expect(201).Objective());
        (await office.MergeAsync("draft@2")).Expect(200);
        (await office.Author.SendAsync("POST", $"{Base}/revisions", """{"changes": []}""")).Refused(403, "rule 'protected'");
    }

    [Fact]
    public async Task Nobody_approves_their_own_work_directly_through_a_branch_through_a_merge_or_ahead_of_the_policy()
    {
        await using Office office = await OpenAsync(site);
        string draft = await office.DraftAsync("draft", Rhs("finishing", 21));
        (await ApproveAsync(office.Author, draft, 2, "Early")).Expect(201);
        await office.ProtectAsync(1, true, "base");
        string branch = await office.First.BranchAsync(draft, "branch"),
            merged = await office.First.BranchAsync(Base, "merged");
        await office.First.ChangeAsync(branch, Rhs("wood", 50));
        (await office.First.SendAsync("POST", $"{merged}/merges", new { from = "draft" })).Expect(201);

        foreach (var (scenario, revision) in new[] { (draft, 2), (branch, 2), (branch, 3), (merged, 2) })
            (await ApproveAsync(office.Author, scenario, revision)).Refused(403, "rule 'separateApprover'");
        (await ApproveAsync(office.First, merged, 2)).Refused(403, "rule 'separateApprover'");
        (await office.MergeAsync("draft")).Refused(403, "rule 'separateApprover'", "'author'");

        // The import is no part of what the branch brings.
        (await ApproveAsync(office.Admin, merged, 2)).Expect(201);
        (await office.MergeAsync("merged")).Expect(201);
        (await ApproveAsync(office.Author, branch, 3)).Expect(201);
    }

    [Fact]
    public async Task Work_that_another_protected_scenario_holds_still_needs_a_separate_approver_to_enter_this_one()
    {
        await using Office office = await OpenAsync(site);
        string release = await office.Admin.BranchAsync(Base, "release");
        await office.First.ChangeAsync(Base, Rhs("wood", 50));
        await office.ProtectAsync(1, true, "base", "release");
        (await ApproveAsync(office.First, await office.DraftAsync("draft", Rhs("finishing", 21)), 3)).Expect(201);

        (await office.MergeAsync("draft", release)).Refused(403, "rule 'separateApprover'", "'first'");
        (await office.MergeAsync("draft")).Expect(201);
    }

    [Fact]
    public async Task A_person_is_known_by_the_subject_and_not_by_the_name()
    {
        await using Provider provider = await Provider.StartAsync();
        await using Office office = await OpenAsync(site, options => options with { Oidc = provider.Options });
        Api Named(string name) =>
            office.Node.As(provider.TokenWith($$""" "preferred_username": "{{name}}", "roles": ["plan", "approve"] """));
        await office.ProtectAsync(1, true, "base");
        string draft = await Named("pat").BranchAsync(Base, "draft");
        await Named("pat").ChangeAsync(draft, Rhs("finishing", 21));

        (await ApproveAsync(Named("renamed"), draft, 2)).Refused(403, "rule 'separateApprover'");
        (await ApproveAsync(await office.Node.MemberAsync("pat", [Role.Approve]), draft, 2)).Expect(201);
        (await office.MergeAsync("draft")).Expect(201);
    }

    [Fact]
    public async Task Conflicts_are_settled_in_the_branch_where_an_approval_covers_the_choice()
    {
        await using Office office = await OpenAsync(site);
        string draft = await office.DraftAsync("draft", Rhs("finishing", 21));
        await office.Admin.ChangeAsync(Base, Rhs("finishing", 22));
        await office.ProtectAsync(1, true, "base");
        (await ApproveAsync(office.First, draft, 2)).Expect(201);

        Reply conflict = await office.MergeAsync("draft");
        conflict.Refused(409, "Merge 'base' into 'draft'");
        JsonNode resolutions = conflict.Json["conflicts"];
        resolutions[0]["take"] = "ours";
        (await office.Author.SendAsync("POST", $"{Base}/merges", new { from = "draft", resolutions })).Refused(
            403,
            "rule 'protected'",
            "conflicts"
        );

        (await office.Author.SendAsync("POST", $"{draft}/merges", new { from = "base", resolutions })).Expect(201);
        (await ApproveAsync(office.First, draft, 3)).Expect(201);
        Assert.Equal(290, (await office.MergeAsync("draft")).Expect(201).Objective());
    }

    [Fact]
    public async Task Policies_approvals_changes_and_merges_that_race_on_two_nodes_leave_a_history_that_verifies()
    {
        await using Office office = await OpenAsync(site);
        await using Node other = await Node.StartAsync(office.Node.Options);
        Api There(Api member) => other.As(member.Http.DefaultRequestHeaders.Authorization.Parameter);
        var (admin, author, reviewer) = (There(office.Admin), There(office.Author), There(office.First));
        var random = new Random(1);
        List<int> statuses = [];
        for (int round = 0; round < 12; round++)
        {
            string draft = await office.DraftAsync(
                $"draft{round}",
                new
                {
                    type = "addVariable",
                    variable = $"x{round}",
                    upper = 1,
                }
            );
            int revision = await author.LatestAsync(draft);
            (await author.SendAsync("POST", $"{draft}/revisions/{revision}/proposals")).Expect(201);
            (await ApproveAsync(office.Second, draft, revision)).Expect(201);
            Func<Task<Reply>>[] racers =
            [
                () =>
                    admin.SendAsync(
                        "PUT",
                        "plan/policy",
                        new { approvals = 1 + (round % 2), @protected = round % 3 == 2 ? [] : new[] { "base" } }
                    ),
                () => office.Author.SendAsync("POST", $"{Base}/merges?wait=0", new { from = $"draft{round}" }),
                () => author.SendAsync("POST", $"{Base}/merges?wait=0", new { from = $"draft{round}" }),
                () => office.Author.SendAsync("POST", $"{Base}/revisions?wait=0", """{"changes": []}"""),
                () =>
                    round % 4 == 0
                        ? reviewer.SendAsync("POST", $"{draft}/revisions/{revision}/send-backs", new { comment = "No" })
                        : ApproveAsync(reviewer, draft, revision),
                () => office.Admin.SendAsync("GET", "plan/audit"),
            ];
            Reply[] replies = await Task.WhenAll(
                racers.Select(race => Task.Delay(random.Next(15), Token).ContinueWith(_ => race(), TaskScheduler.Default).Unwrap())
            );
            replies[0].Expect(200);
            statuses.AddRange(replies.Select(reply => reply.Status));
            BundleVerifier.Verify(new MemoryStream(replies[^1].Bytes), new());
        }

        Assert.All(statuses, status => Assert.Contains(status, (int[])[200, 201, 202, 403, 409]));
        Assert.Contains(403, statuses);
        await using Maintenance database = await Maintenance.OpenAsync(office.Node.Options.ConnectionString, Token);
        Assert.Equal(1, await database.RebuildAsync(Token));
        Assert.Contains(BundleVerifier.Verify(new MemoryStream(await office.BundleAsync()), new()).Journal, line =>
            line.Entry.Kind == Formats.Canonical.JournalKind.Merged
        );
    }

    [Fact]
    public async Task The_policy_and_the_reviews_hold_after_a_restore_and_a_rebuild()
    {
        await using Office office = await OpenAsync(site);
        await office.ProtectAsync(1, true, "base");
        (await ApproveAsync(office.First, await office.DraftAsync("done", Rhs("wood", 50)), 2)).Expect(201);
        (await office.MergeAsync("done")).Expect(201);
        (await office.Author.SendAsync("POST", $"{await office.DraftAsync("open", Rhs("finishing", 21))}/revisions/3/proposals")).Expect(
            201
        );
        await using Node copy = await site.StartAsync();
        await using Maintenance database = await Maintenance.OpenAsync(copy.Options.ConnectionString, Token);

        Verification restored = await database.RestoreAsync(new MemoryStream(await office.BundleAsync()), new(), Token);
        await database.RebuildAsync(Token);

        Assert.Equal(
            restored.Head,
            BundleVerifier.Verify(new MemoryStream((await copy.Api.SendAsync("GET", "plan/audit")).Bytes), new()).Head
        );
        Assert.Equal(
            (await office.First.GetAsync("/api/v1/reviews")).ToJsonString(),
            (await copy.Api.GetAsync("/api/v1/reviews")).ToJsonString()
        );
        (await copy.Api.SendAsync("POST", $"{Base}/revisions", """{"changes": []}""")).Refused(403, "rule 'protected'");
        (await ApproveAsync(copy.Api, "plan/scenarios/open", 3)).Expect(201);
        (await copy.Api.SendAsync("POST", $"{Base}/merges", new { from = "open" })).Expect(201);
    }
}
