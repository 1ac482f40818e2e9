using System.Text.Json;
using Scenarios.Formats;
using Scenarios.Server.Access;
using Scenarios.Server.Revisions;
using Scenarios.Server.State;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Histories;

/// <summary>Works out the changes of a merge, a revert or an upload, for recording or for a preview.</summary>
internal sealed class Proposals(RevisionReader revisions, Catalog catalog, StateLoader loader, WorkbookStore workbooks, ApprovalRules rules)
{
    /// <summary>The sheet that the scenario's model is on, which an edited copy of its workbook need not name again.</summary>
    public async Task<string?> SheetAsync(ClaimsPrincipal caller, ScenarioKey key, CancellationToken cancellation) =>
        (await workbooks.OpenAsync((await revisions.FindAsync(caller, key, "latest", 0, cancellation)).Entry.Revision, cancellation))
            ?.Book
            .Sheet;

    /// <summary>The differences to a whole file.</summary>
    public Proposal Upload(ClaimsPrincipal caller, ImportedModel file, CancellationToken cancellation)
    {
        caller.RequireSomewhere(Role.Read);
        return async state =>
        {
            OpenWorkbook? present = await workbooks.OpenAsync(state.Revision, cancellation);
            return await OwnThread.RunAsync(() => Uploads.Of(state, present, file), cancellation);
        };
    }

    /// <param name="isPreview">A preview shows what a merge would give, whatever the policy says of it.</param>
    public async Task<Proposal> MergeAsync(
        ClaimsPrincipal caller,
        ScenarioKey key,
        string from,
        IReadOnlyList<MergeConflict> resolutions,
        CancellationToken cancellation,
        bool isPreview = true
    )
    {
        static (ParameterKind, string?, string?, string?) Subject(MergeConflict conflict) =>
            (conflict.Kind, conflict.Variable, conflict.Constraint, conflict.Input);

        FoundRevision source = await revisions.FindAsync(caller, key.Model, from, 0, cancellation);
        RevisionName theirs = new(source.Head.Key.Scenario, source.Number);
        var choices = resolutions.ToLookup(Subject, resolution =>
            resolution.Take ?? throw RefusalException.Unreadable("A resolution lacks the property 'take', which is 'ours' or 'theirs'.")
        );
        return ProposeAsync;

        async Task<Draft?> ProposeAsync(ScenarioState latest)
        {
            Ancestry ancestry = await Ancestry.ReadAsync(catalog, key.Model, cancellation);
            RevisionName ours = new(key.Scenario, latest.Revision.Revision);
            if (ancestry.Holds(ours, theirs))
                return null;

            JournalEnd? clearance = isPreview
                ? null
                : await rules.ClearAsync(key.Model, ours, source, ancestry, resolutions.Count > 0, cancellation);

            List<Dispute> open = [];
            List<string> notices = [];
            Draft draft = await MergeAsync(
                await AncestorAsync(key, ancestry, [ours], theirs, cancellation),
                await VersionAsync(latest, cancellation),
                await LoadAsync(key, theirs, cancellation),
                dispute =>
                {
                    MergeSide? choice = choices[Subject(dispute.Conflict)].Cast<MergeSide?>().LastOrDefault();
                    if (choice is null)
                    {
                        open.Add(dispute);
                    }
                    else
                    {
                        notices.Add(
                            $"Both sides changed {dispute.Words}. "
                                + $"The version of '{(choice == MergeSide.Ours ? ours : theirs).Scenario}' was chosen."
                        );
                    }
                    return choice == MergeSide.Theirs ? Party.Theirs : Party.Ours;
                },
                cancellation
            );
            return open.Count == 0
                ? draft with
                {
                    Merged = source.Link,
                    Clearance = clearance,
                    Notices = [.. ParameterWords.Cut(notices), .. draft.Notices],
                }
                : throw new RefusalException(
                    Refusal.Conflict,
                    $"'{ours.Scenario}' and '{theirs.Scenario}' disagree on {open[0].Words}"
                        + $"{(open.Count > 1 ? $" and {open.Count - 1} more" : "")}. "
                        + (
                            clearance is null
                                ? "Send the conflicts back as resolutions, each with 'take'."
                                : $"Merge '{ours.Scenario}' into '{theirs.Scenario}' to settle that there, and have the result approved."
                        )
                )
                {
                    Conflicts = open.ConvertAll(dispute => dispute.Conflict),
                };
        }
    }

    /// <summary>
    /// A merge of the step backwards. It wins over later changes of the same parameters, but brings back nothing removed since.
    /// </summary>
    public async Task<Proposal> RevertAsync(ClaimsPrincipal caller, ScenarioKey key, int number, CancellationToken cancellation)
    {
        if ((await revisions.FindAsync(caller, key, $"{number}", 0, cancellation)).Number == 1)
            throw RefusalException.NotApplicable("Revision 1 is the import, so there is nothing before it to go back to.");
        ScenarioState state = await loader.LoadAsync(key, number - 1, 0, cancellation);
        ModelVersion before = await VersionAsync(state.Clone(), cancellation);
        await loader.AdvanceAsync(key, state, number, 0, cancellation);
        ModelVersion after = await VersionAsync(state, cancellation);
        return ProposeAsync;

        async Task<Draft?> ProposeAsync(ScenarioState latest)
        {
            if (latest.Revision.Revision < number)
            {
                throw RefusalException.NotApplicable(
                    $"Revision {number} comes after revision {latest.Revision.Revision}, so there is nothing to undo yet."
                );
            }
            List<string> notices = [];
            Draft draft = await MergeAsync(
                after,
                await VersionAsync(latest, cancellation),
                before,
                dispute =>
                {
                    bool isGone =
                        dispute.Conflict is
                        { Kind: ParameterKind.Variable or ParameterKind.Constraint, Ours.ValueKind: JsonValueKind.False };
                    notices.Add(
                        $"A later revision {(isGone ? "removed" : "also changed")} {dispute.Words}, "
                            + $"which {(isGone ? "stays removed" : "is undone as well")}."
                    );
                    return isGone ? Party.Ours : Party.Theirs;
                },
                cancellation
            );
            return draft with { Reverted = number, Notices = [.. ParameterWords.Cut(notices), .. draft.Notices] };
        }
    }

    private static Task<Draft> MergeAsync(
        ModelVersion ancestor,
        ModelVersion ours,
        ModelVersion theirs,
        Func<Dispute, Party> decide,
        CancellationToken cancellation
    ) => OwnThread.RunAsync(() => new VersionMerge(ancestor, ours, theirs, decide).Run().Draft, cancellation);

    private async Task<ModelVersion> VersionAsync(ScenarioState state, CancellationToken cancellation) =>
        new(state.Program, await workbooks.OpenAsync(state.Revision, cancellation));

    private async Task<ModelVersion> LoadAsync(ScenarioKey key, RevisionName name, CancellationToken cancellation) =>
        await VersionAsync(await loader.LoadAsync(key.Sibling(name.Scenario), name.Revision, 0, cancellation), cancellation);

    /// <summary>
    /// Several nearest common ancestors are merged into one first. Where they disagree, the older value stays, so the dispute shows again.
    /// </summary>
    private async Task<ModelVersion> AncestorAsync(
        ScenarioKey key,
        Ancestry ancestry,
        RevisionName[] ours,
        RevisionName theirs,
        CancellationToken cancellation
    )
    {
        RevisionName[] nearest = ancestry.Nearest(ours, [theirs]);
        ModelVersion ancestor = await LoadAsync(key, nearest[0], cancellation);
        for (int next = 1; next < nearest.Length; next++)
        {
            ModelVersion older = await AncestorAsync(key, ancestry, nearest[..next], nearest[next], cancellation);
            ancestor = new VersionMerge(older, ancestor, await LoadAsync(key, nearest[next], cancellation), _ => Party.Ancestor)
                .Run()
                .Merged;
        }

        return ancestor;
    }
}
