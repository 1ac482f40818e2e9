using System.Text.Json;
using Scenarios.Formats;
using Scenarios.Formats.Canonical;
using Scenarios.Server.Access;
using Scenarios.Server.Revisions;
using Scenarios.Server.State;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Histories;

/// <summary>Records revisions whose changes the server works out.</summary>
internal sealed class Rewrites(RevisionWriter writer, Proposals proposals, TableUploads tables, Catalog catalog)
{
    public Task<DurableRevision> UploadAsync(ScenarioKey key, ImportedModel file, Submission submission, CancellationToken cancellation) =>
        writer.ReviseAsync(
            key,
            UnlessProtected(key, proposals.Upload(submission.Caller, file, cancellation), cancellation),
            submission,
            submission.RequestId is null
                ? null
                : submission.Digest(
                    Hashes.Digest(CanonicalModel.Encode(file.Program)) + (file.Workbook is { } source ? Hashes.Digest(source.File) : ""),
                    []
                ),
            cancellation
        );

    public async Task<DurableRevision> UploadTableAsync(
        ScenarioKey key,
        TableUpload upload,
        Submission submission,
        CancellationToken cancellation
    )
    {
        submission.Caller.Require(Role.Plan, key.Model);
        Proposal differences = await tables.ProposeAsync(submission.Caller, key, upload, cancellation);
        return await writer.ReviseAsync(
            key,
            UnlessProtected(key, differences, cancellation),
            submission,
            submission.Digest($"{upload}", []),
            cancellation
        );
    }

    public async Task<DurableRevision> MergeAsync(
        ScenarioKey key,
        string from,
        IReadOnlyList<MergeConflict> resolutions,
        Submission submission,
        CancellationToken cancellation
    )
    {
        submission.Caller.Require(Role.Plan, key.Model);
        Proposal merge = await proposals.MergeAsync(submission.Caller, key, from, resolutions, cancellation, isPreview: false);
        string? digest = submission.Digest($"merge {from} {JsonSerializer.Serialize(resolutions)}", []);
        return await writer.ReviseAsync(key, merge, submission, digest, cancellation);
    }

    public async Task<DurableRevision> RevertAsync(ScenarioKey key, int number, Submission submission, CancellationToken cancellation)
    {
        submission.Caller.Require(Role.Plan, key.Model);
        Proposal revert = await proposals.RevertAsync(submission.Caller, key, number, cancellation);
        return await writer.ReviseAsync(
            key,
            UnlessProtected(key, revert, cancellation),
            submission,
            submission.Digest($"revert {number}", []),
            cancellation
        );
    }

    /// <summary>The append would be refused anyway. Saying so first spares the caller from mending other faults in vain.</summary>
    private Proposal UnlessProtected(ScenarioKey key, Proposal propose, CancellationToken cancellation) =>
        async state => (await catalog.RequireAsync(key, cancellation)).IsProtected ? throw Decisions.Protected(key) : await propose(state);
}
