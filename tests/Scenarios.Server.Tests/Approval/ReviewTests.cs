using static Scenarios.Server.Tests.Office;

namespace Scenarios.Server.Tests;

public sealed class ReviewTests(Site site)
{
    [Fact]
    public async Task A_review_goes_from_a_proposal_through_sending_back_and_approvals_to_the_merge()
    {
        await using Office office = await OpenAsync(site);
        await office.ProtectAsync(2, true, "base");
        string draft = await office.DraftAsync("draft", Rhs("finishing", 21));
        Task<Reply> PostAsync(Api by, int revision, string what, string comment) =>
            by.SendAsync("POST", $"{draft}/revisions/{revision}/{what}", new { comment });
        async Task<string> StateAsync() =>
            (await office.Author.GetAsync($"{draft}/review")).Show("state", "proposed.revision", "approvals", "outdated");
        async Task<int[]> WaitingAsync() =>
            await Task.WhenAll(
                new[] { office.Author, office.First, office.Second }.Select(async member =>
                    (await member.GetAsync("/api/v1/reviews?mine=true"))["items"].AsArray().Count
                )
            );
        (await office.Author.SendAsync("GET", $"{draft}/review")).Refused(404, "not been proposed");
        (await PostAsync(office.First, 2, "send-backs", "No")).Refused(409, "no open review");

        Assert.Equal(
            """base 1 2 ["author"]""",
            (await PostAsync(office.Author, 2, "proposals", "Overtime"))
                .Expect(201)
                .Show("target.scenario", "base.revision", "approvalsNeeded", "authors")
        );
        (await PostAsync(office.Author, 2, "proposals", "Overtime")).Expect(200);
        (await ApproveAsync(office.First, draft, 2)).Expect(201);
        Assert.Equal("waiting 2 1 false", await StateAsync());
        Assert.Equal(new[] { 0, 0, 1 }, await WaitingAsync());

        (await PostAsync(office.Second, 2, "send-backs", " ")).Refused(400, "comment");
        (await PostAsync(office.Second, 2, "send-backs", "Two hours")).Expect(201);
        await office.Author.ChangeAsync(draft, Rhs("finishing", 22));
        Assert.Equal("sentBack 2 0 true", await StateAsync());
        Assert.Equal(["first true"], (await office.Author.GetAsync($"{draft}/approvals"))["items"].ShowEach("author", "sentBack"));
        Assert.Equal("null", (await office.Author.GetAsync(draft)).Show("approvedRevision"));
        (await ApproveAsync(office.Admin, draft, 2)).Expect(201);
        (await office.MergeAsync("draft@2")).Refused(403, "has 1");

        (await PostAsync(office.Author, 3, "proposals", null)).Expect(201);
        Assert.Equal(new[] { 0, 1, 1 }, await WaitingAsync());
        (await ApproveAsync(office.First, draft, 3)).Expect(201);
        (await ApproveAsync(office.Second, draft, 3)).Expect(201);
        Assert.Equal("approved 3 2 false", await StateAsync());
        Assert.Equal(300, (await office.MergeAsync("draft@3")).Expect(201).Objective());

        Assert.Equal("merged 3 2 false", await StateAsync());
        Assert.Empty((await office.First.GetAsync("/api/v1/reviews"))["items"].AsArray());
        (await PostAsync(office.Second, 3, "send-backs", "Too late")).Refused(409, "no open review");
        (await PostAsync(office.Author, 3, "proposals", null)).Refused(422, "already holds");
    }

    [Fact]
    public async Task A_review_says_when_its_target_has_moved_on_and_is_listed_only_for_readers_of_the_model_until_it_is_archived()
    {
        await using Office office = await OpenAsync(site);
        string deeper = await office.Author.BranchAsync(await office.DraftAsync("draft", Rhs("finishing", 21)), "deeper");
        await office.Admin.ChangeAsync(Base, Rhs("carpentry", 9));
        await office.ProtectAsync(1, true, "base");

        JsonNode review = (await office.Author.SendAsync("POST", $"{deeper}/revisions/2/proposals")).Expect(201);

        Assert.Equal("base 2 1 true", review.Show("target.scenario", "target.revision", "base.revision", "targetMoved"));
        Assert.Single((await office.First.GetAsync("/api/v1/reviews"))["items"].AsArray());
        Assert.Empty(
            (await (await office.Node.MemberAsync("outsider", [Access.Role.Approve], "emea-*")).GetAsync("/api/v1/reviews"))["items"]
                .AsArray()
        );
        (await office.Author.SendAsync("POST", $"{deeper}/archive")).Expect(200);
        Assert.Empty((await office.First.GetAsync("/api/v1/reviews"))["items"].AsArray());
    }

    [Fact]
    public async Task A_proposal_for_an_open_scenario_still_shows_all_that_its_approval_would_let_into_a_protected_one()
    {
        await using Office office = await OpenAsync(site);
        await office.ProtectAsync(1, true, "base");
        string rush = await office.Second.BranchAsync(await office.DraftAsync("scratch", Rhs("wood", 1)), "rush");
        await office.Second.ChangeAsync(rush, Rhs("finishing", 21));

        JsonNode review = (await office.Second.SendAsync("POST", $"{rush}/revisions/3/proposals", new { target = "scratch" })).Expect(201);

        Assert.Equal("""base 1 ["author","second"]""", review.Show("base.scenario", "base.revision", "authors"));

        (await ApproveAsync(office.First, rush, 3)).Expect(201);
        (await office.MergeAsync("rush")).Expect(201);
        Assert.Matches(
            "(?s)Against revision 1 of base.*wood.*finishing",
            (await office.First.SendAsync("GET", $"{rush}/revisions/3/decision")).Text
        );
    }

    [Fact]
    public async Task A_merge_that_the_policy_let_in_with_no_approval_has_a_decision_record_that_says_so()
    {
        await using Office office = await OpenAsync(site);
        await office.ProtectAsync(0, false, "base");
        await office.DraftAsync("draft", Rhs("finishing", 21));
        (await office.MergeAsync("draft")).Expect(201);

        string record = (await office.First.SendAsync("GET", $"{Base}/revisions/2/decision")).Text;
        Assert.Matches("(?s)It merges revision 2 of draft[.].*Who approved.*Nobody", record);
    }

    [Fact]
    public async Task An_approval_can_be_voided_until_the_merge_whatever_is_proposed_meanwhile_and_wherever_it_was_given()
    {
        await using Office office = await OpenAsync(site);
        await office.ProtectAsync(1, true, "base");
        string draft = await office.DraftAsync("draft", Rhs("finishing", 21)),
            alias = await office.Author.BranchAsync(draft, "alias");
        Task<Reply> SendBackAsync() => office.First.SendAsync("POST", $"{draft}/revisions/2/send-backs", new { comment = "A flaw" });
        (await ApproveAsync(office.First, draft, 2)).Expect(201);
        await office.Author.ChangeAsync(draft);
        (await office.Author.SendAsync("POST", $"{draft}/revisions/3/proposals")).Expect(201);

        (await SendBackAsync()).Expect(201);
        (await SendBackAsync()).Expect(200);
        (await ApproveAsync(office.Second, alias, 2)).Expect(201);
        (await SendBackAsync()).Expect(201);

        (await office.MergeAsync("alias")).Refused(403, "has 0");
    }

    [Fact]
    public async Task A_decision_record_marks_an_approval_that_does_not_count_and_says_when_there_are_too_few()
    {
        await using Office office = await OpenAsync(site);
        string draft = await office.DraftAsync("draft", Rhs("finishing", 21));
        (await ApproveAsync(office.Author, draft, 2)).Expect(201);
        await office.ProtectAsync(2, true, "base");
        (await ApproveAsync(office.First, draft, 2)).Expect(201);

        Assert.Matches(
            "(?s)Who approved.*author.*does not count.*first.*only 1 of the 2",
            (await office.First.SendAsync("GET", $"{draft}/revisions/2/decision")).Text
        );
    }

    [Fact]
    public async Task A_decision_record_tells_who_what_why_the_effect_and_the_hashes_and_keeps_users_text_as_text()
    {
        const string Markup = "</td><script>alert(1)</script><img src=x>";
        await using Office office = await OpenAsync(site);
        await office.ProtectAsync(1, true, "base");
        string draft = await office.Author.BranchAsync(Base, "draft");
        object[] changes =
        [
            Rhs("finishing", 21),
            new
            {
                type = "addVariable",
                variable = "<b>stools",
                upper = 0,
            },
        ];
        (await office.Author.SendAsync("POST", $"{draft}/revisions", new { changes, reason = $"Overtime {Markup}" })).Expect(201);
        (await office.Author.SendAsync("GET", $"{draft}/revisions/2/decision")).Refused(409, "nobody has approved");
        JsonNode approval = (
            await ApproveAsync(await office.Node.MemberAsync("<i>boss", [Access.Role.Approve]), draft, 2, $"Agreed {Markup}")
        ).Expect(201);
        JsonNode merge = (await office.MergeAsync("draft")).Expect(201);
        await office.ProtectAsync(3, false);

        foreach (string scenario in (string[])[draft, Base])
        {
            Reply reply = await office.Author.SendAsync("GET", $"{scenario}/revisions/2/decision");
            Assert.Equal("text/html", reply.Response.Content.Headers.ContentType.MediaType);
            Assert.All(
                [
                    "Against revision 1 of base",
                    ">280<",
                    ">290<",
                    ">+10<",
                    "author",
                    $"Overtime {Markup}",
                    "from 20 to 21",
                    "<i>boss",
                    $"Agreed {Markup}",
                    "with 1 approval",
                    .. approval.Show("hash", "revisionHash", "solveHash", "authorId").Split(' '),
                ],
                (string told) => Assert.Contains(told, System.Net.WebUtility.HtmlDecode(reply.Text))
            );
            Assert.DoesNotMatch("<(script|img|b>|i>|link)|href=", reply.Text);
            Assert.Equal(scenario == Base, reply.Text.Contains(merge.Show("hash")));
        }
    }
}
