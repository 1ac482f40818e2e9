using Scenarios.Server.Access;

namespace Scenarios.Server.Tests;

/// <summary>A server with one model, and four identities that may all plan and approve. Only the first is an admin, and it imported the model.</summary>
internal sealed record Office(Node Node, Api Admin, Api Author, Api First, Api Second) : IAsyncDisposable
{
    public const string Base = "plan/scenarios/base";

    public static async Task<Office> OpenAsync(Site site, Func<ServerOptions, ServerOptions> adjust = null)
    {
        Node node = await site.StartAsync(adjust);
        Task<Api> PlannerAsync(string name) => node.MemberAsync(name, [Role.Plan, Role.Approve]);
        var office = new Office(
            node,
            await node.MemberAsync("admin", Enum.GetValues<Role>()),
            await PlannerAsync("author"),
            await PlannerAsync("first"),
            await PlannerAsync("second")
        );
        (await office.Admin.SendAsync("PUT", "plan", Textbook("furniture"))).Expect(201);
        return office;
    }

    public static Task<Reply> ApproveAsync(Api by, string scenario, int revision, string comment = null) =>
        by.SendAsync("POST", $"{scenario}/revisions/{revision}/approvals", new { comment });

    public async Task<JsonNode> ProtectAsync(int approvals, bool separateApprover, params string[] scenarios) =>
        (
            await Admin.SendAsync(
                "PUT",
                "plan/policy",
                new
                {
                    approvals,
                    separateApprover,
                    @protected = scenarios,
                }
            )
        ).Expect(200);

    /// <returns>A branch of base in which the author has made one revision.</returns>
    public async Task<string> DraftAsync(string name, params object[] changes)
    {
        string branch = await Author.BranchAsync(Base, name);
        await Author.ChangeAsync(branch, changes);
        return branch;
    }

    public Task<Reply> MergeAsync(string from, string into = Base) => Author.SendAsync("POST", $"{into}/merges", new { from });

    public async Task<byte[]> BundleAsync() => (await Admin.SendAsync("GET", "plan/audit")).Bytes;

    public ValueTask DisposeAsync() => Node.DisposeAsync();
}
