using System.Text.Json;
using Scenarios.Formats.Canonical;
using Scenarios.Server.Access;
using Scenarios.Server.Histories;
using Scenarios.Server.Revisions;
using Scenarios.Server.State;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Studies;

/// <summary>Starts and cancels studies. Both are entries in the model's journal.</summary>
internal sealed class StudyWriter(
    Catalog catalog,
    EventLog log,
    StateReader states,
    LayoutStore layouts,
    StudyStore studies,
    BlockStore blocks,
    StudyLoader loader,
    Signals signals,
    ServerOptions options,
    TimeProvider clock
)
{
    /// <summary>A block should move about this many figures, so that it is worth its new solver and still ends soon.</summary>
    private const int FiguresInBlock = 40_000;
    private const int MinBlockSize = 32,
        MaxBlockSize = 1000,
        IntegerBlockSize = 4,
        MinBlocks = 8;

    /// <param name="submission">Its expected revision is the one that the caller named by number, if any.</param>
    /// <returns>The id, and false if the request is a repeat.</returns>
    public async Task<(int Id, bool IsNew)> StartAsync(
        FoundRevision found,
        StudyRequest request,
        Submission submission,
        CancellationToken cancellation
    )
    {
        submission.Caller.Require(Role.Plan, found.Head.Key.Model);
        ScenarioKey key = found.Head.Key;
        var (definition, samples) = StudyRules.Complete(request, options.MaxSamples);
        if (await FindRepeatAsync(key, definition, submission, cancellation) is { } repeat)
            return (repeat, false);

        var (setup, bound) = await SetUpAsync(found, definition, samples, cancellation);
        var (id, isNew) = await new JournalStream(key, catalog, log).TransactAsync<JournalEnd, JournalEntryRecorded[], (int, bool)>(
            DecideAsync,
            cancellation
        );
        if (isNew)
        {
            loader.Keep(key.Model, id, bound);
            signals.Send(new StudyStarted(key.Model, id));
        }

        return (id, isNew);

        async Task<((int, bool), JournalEntryRecorded[]?)> DecideAsync(JournalEnd end)
        {
            if (await FindRepeatAsync(key, definition, submission, cancellation) is { } earlier)
                return ((earlier, false), null);
            var (last, running) = await studies.CountAsync(key.Model, cancellation);
            if (running >= options.MaxRunningStudies)
            {
                throw RefusalException.Busy(
                    $"The server is at its limit of {options.MaxRunningStudies} running studies. Wait for one to end, or cancel one."
                );
            }

            JournalFacts entry = JournalEnd.Entry(JournalKind.StudyStarted, key, found, submission.Author, submission.Reason, clock) with
            {
                Solve = found.Solved().Hash,
                Study = new(last + 1, new(JsonSerializer.Serialize(setup, Database.Json)))
                {
                    // Each solve of a goal depends on the one before, so it is all done with the summary.
                    Blocks = definition.Kind == StudyKind.Goal ? 0 : ((samples - 1) / setup.BlockSize) + 1,
                    RequestId = submission.RequestId,
                },
            };
            return ((last + 1, true), end.Chain(key.Model, [entry]));
        }
    }

    /// <summary>The samples so far are kept and summarised. A study that has ended stays as it is.</summary>
    public async Task<StudyView> CancelAsync(ClaimsPrincipal caller, string model, int id, CancellationToken cancellation)
    {
        caller.Require(Role.Plan, model);
        StoredStudy study = await studies.RequireAsync(model, id, cancellation);
        if (study.Summary is { } ended)
            return ended;
        await blocks.AbandonAsync(study, cancellation);
        SampleTable table = await blocks.ReadAsync(study, CancellationToken.None);
        return await studies.EndAsync(study, Summaries.Of(study, table, StudyState.Cancelled), caller.Person(), CancellationToken.None);
    }

    private async Task<int?> FindRepeatAsync(
        ScenarioKey key,
        StudyRequest definition,
        Submission submission,
        CancellationToken cancellation
    )
    {
        static JsonElement Json(StudyRequest request) => JsonSerializer.SerializeToElement(request, ContractJson.Options);

        if (submission.RequestId is not { } requestId || await studies.FindRequestAsync(key, requestId, cancellation) is not { } earlier)
            return null;
        return
            (submission.ExpectedRevision ?? earlier.Revision) == earlier.Revision
            && JsonElement.DeepEquals(Json(definition), Json(earlier.Setup.Definition))
            ? earlier.Id
            : throw RefusalException.Conflict($"The Idempotency-Key '{requestId}' started study {earlier.Id}, which asks something else.");
    }

    private async Task<(StudySetup, BoundStudy)> SetUpAsync(
        FoundRevision found,
        StudyRequest definition,
        int samples,
        CancellationToken cancellation
    )
    {
        double? baseline = definition.Hold is null ? found.Answered().Objective : found.Optimum();
        ModelLayout layout = await layouts.CurrentAsync(found.Head.Key.Model, cancellation);
        string[] measures = [.. layout.Layout.Measures.Select(measure => measure.Name)];
        if (definition.Measure is { } sought && !measures.Contains(sought))
            throw RefusalException.NotApplicable($"The model has no measure '{sought}'.{Words.NearestHint(sought, measures)}");
        if (StudyRules.MaxStoredNumbers / (1 + measures.Length) is int room && samples > room)
        {
            throw RefusalException.TooLarge(
                $"With {measures.Length} measures a study may have {room:N0} samples, and this has {samples:N0}."
            );
        }

        ScenarioState state = await states.CopyAsync(found, cancellation);
        BoundStudy bound = await loader.BindAsync(definition, state, () => state.Tables(layout), cancellation);
        if (bound.FigureCount + bound.Holds.Length > options.MaxChanges)
            throw RefusalException.TooLarge($"A sample comes to more than the limit of {options.MaxChanges:N0} changes.");
        int size = bound.HasIntegers
            ? IntegerBlockSize
            : Math.Clamp(FiguresInBlock / Math.Max(1, bound.FigureCount), MinBlockSize, MaxBlockSize);
        return (
            new(
                definition,
                samples,
                Math.Min(size, ((samples - 1) / MinBlocks) + 1),
                bound.Tables.Layout,
                state.Program.Sense,
                baseline,
                [.. bound.Factors.Select(factor => factor.Name)],
                [.. bound.Factors.Select(factor => factor.Draws.Length)]
            ),
            bound
        );
    }
}
