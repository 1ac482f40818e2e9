using Scenarios.Server.Access;
using Scenarios.Server.Revisions;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Histories;

/// <summary>Models and their scenarios, each as of its latest revision.</summary>
internal sealed class ModelReader(Catalog catalog, EventLog log, ApprovalLog approvals)
{
    /// <summary>Archived scenarios are left out, but for base.</summary>
    public async Task<ModelView[]> ListAsync(ClaimsPrincipal caller, string after, int count, CancellationToken cancellation)
    {
        caller.RequireSomewhere(Role.Read);
        List<ScenarioHead> heads = await catalog.ListAsync(after, count, model => caller.May(Role.Read, model), cancellation);
        ScenarioView[] scenarios = await ViewAsync(heads.FindAll(IsListed), cancellation);
        return [.. scenarios.GroupBy(scenario => scenario.Model).Select(model => View([.. model]))];
    }

    public async Task<ModelView> ModelAsync(ClaimsPrincipal caller, string model, bool withArchived, CancellationToken cancellation)
    {
        List<ScenarioHead> heads = await HeadsAsync(caller, model, cancellation);
        return View(await ViewAsync(withArchived ? heads : heads.FindAll(IsListed), cancellation));
    }

    /// <summary>How far each scenario of a model has come. It takes one query, so a page can ask often.</summary>
    public Task<List<ScenarioHead>> HeadsAsync(ClaimsPrincipal caller, string model, CancellationToken cancellation)
    {
        caller.Require(Role.Read, model);
        return catalog.RequireModelAsync(ScenarioKey.Parse(model).Model, cancellation);
    }

    /// <summary>It grows with each branch, approval, archiving and layout.</summary>
    public Task<long> JournalLengthAsync(ClaimsPrincipal caller, string model, CancellationToken cancellation)
    {
        caller.Require(Role.Read, model);
        return catalog.JournalLengthAsync(model, cancellation);
    }

    public async Task<ScenarioView> ScenarioAsync(ClaimsPrincipal caller, ScenarioKey key, CancellationToken cancellation)
    {
        caller.Require(Role.Read, key.Model);
        return (await ViewAsync([await catalog.RequireAsync(key, cancellation)], cancellation))[0];
    }

    private static bool IsListed(ScenarioHead head) => !head.IsArchived || head.From is null;

    private static ModelView View(ScenarioView[] scenarios)
    {
        ScenarioView root = scenarios.Single(scenario => scenario.From is null);
        return new(root.Model, root.Variables, root.Constraints, root.Nonzeros, scenarios);
    }

    private async Task<ScenarioView[]> ViewAsync(List<ScenarioHead> heads, CancellationToken cancellation)
    {
        IReadOnlyList<HistoryEntry>[] latest =
            heads.Count == 0 ? [] : await log.ReadAsync(heads.Select(head => (head.Key, head.Latest, head.Latest)), cancellation);
        Approval[][] approved = await approvals.OfAsync(heads, cancellation);
        return
        [
            .. heads.Select(
                (head, index) =>
                {
                    var (revision, solve) = latest[index][0];
                    var (variables, constraints, nonzeros) = revision.Size;
                    return new ScenarioView(
                        head.Key.Model,
                        head.Key.Scenario,
                        head.Latest,
                        revision.RecordedAt,
                        variables,
                        constraints,
                        nonzeros,
                        Views.Solve(solve)
                    )
                    {
                        From = head.From,
                        Protected = head.IsProtected,
                        Archived = head.IsArchived,
                        ApprovedRevision = approved[index].LastOrDefault()?.Revision,
                    };
                }
            ),
        ];
    }
}
