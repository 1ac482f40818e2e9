using Scenarios.Formats.Canonical;
using Scenarios.Model;

namespace Scenarios.Server;

/// <summary>Folds events into a <see cref="ScenarioState"/>. It applies what was recorded and never solves.</summary>
internal sealed class StateLoader(EventLog log, Payloads payloads, Snapshots snapshots)
{
    /// <summary>The number of revisions read in one round trip.</summary>
    public const int Stride = 256;

    /// <summary>From the nearest snapshot, or else from the import.</summary>
    /// <param name="solved">The revision whose solution is wanted, at most <paramref name="revision"/>; 0 if none is.</param>
    public async Task<ScenarioState> LoadAsync(ScenarioKey key, int revision, int solved, CancellationToken cancellation)
    {
        ScenarioState state = await snapshots.LoadAsync(key, solved > 0 ? solved : revision, cancellation) ?? await ImportAsync(key, cancellation);
        await AdvanceAsync(key, state, revision, solved, cancellation);
        return state;
    }

    /// <summary>Moves a state forward over revisions that are known to exist. If this throws, the state is of no further use.</summary>
    public async Task AdvanceAsync(ScenarioKey key, ScenarioState state, int revision, int solved, CancellationToken cancellation)
    {
        while (state.Revision.Revision < revision || state.Solved < solved)
        {
            int first = 1 + (state.Solved < solved ? state.Solved : state.Revision.Revision);
            IReadOnlyList<HistoryEntry> entries = await log.ReadAsync(key, first, Math.Min(revision, first + Stride - 1), cancellation);
            ChangesRecorded[] revisions = [.. entries.Select(entry => entry.Revision).OfType<ChangesRecorded>().Where(next => next.Revision > state.Revision.Revision)];
            SolveRecorded[] solves = [.. entries.Select(entry => entry.Solve).OfType<SolveRecorded>().Where(next => next.Revision <= solved)];
            if (revisions.Length + solves.Length == 0)
                throw new InvalidDataException($"The events of revision {first} of {key} are missing.");

            var values = new Queue<byte[]>(
                await payloads.ReadAsync([.. revisions.SelectMany(next => next.Pages), .. solves.Select(next => next.Difference)], cancellation));
            foreach (ChangesRecorded next in revisions)
            {
                for (int page = 0; page < next.Pages.Count; page++)
                    state.Program.Apply(Changes(values.Dequeue()));
                state.Reach(next);
            }
            foreach (SolveRecorded next in solves)
            {
                state.Solution.Apply(CanonicalSolution.DecodeDifference(values.Dequeue()));
                state.Reach(next);
            }
        }
    }

    /// <summary>Moves a state forward if that is the shorter way, and otherwise loads another.</summary>
    public async Task<ScenarioState> ReachAsync(ScenarioKey key, ScenarioState? state, int revision, int solved, CancellationToken cancellation)
    {
        if (state is null || state.Revision.Revision > revision || revision - state.Revision.Revision > Stride || solved - state.Solved > Stride)
            return await LoadAsync(key, revision, solved, cancellation);
        await AdvanceAsync(key, state, revision, solved, cancellation);
        return state;
    }

    public async Task<IReadOnlyList<Change>> ChangesAsync(RevisionRecorded revision, CancellationToken cancellation) =>
        revision is ChangesRecorded recorded ? [.. (await payloads.ReadAsync(recorded.Pages, cancellation)).SelectMany(Changes)] : [];

    private static Change[] Changes(byte[] page) => Array.ConvertAll(CanonicalChanges.DecodePage(page), applied => applied.Change);

    private async Task<ScenarioState> ImportAsync(ScenarioKey key, CancellationToken cancellation)
    {
        var import = (ModelImported)(await log.FindAsync(key, 1, cancellation))!.Revision;
        byte[] model = await payloads.ReadAsync(import.Model, cancellation);
        return new(await OwnThread.RunAsync(() => CanonicalModel.Decode(model), cancellation), import);
    }
}
