using Npgsql;

namespace Scenarios.Server.Storage;

/// <summary>Finds revisions by their idempotency keys. Callers who ask at the same time share one query.</summary>
internal sealed class RequestIndex
{
    private readonly NpgsqlDataSource _source;
    private readonly Batcher<(ScenarioKey Key, string RequestId), int?> _lookups;

    public RequestIndex(NpgsqlDataSource source) => (_source, _lookups) = (source, new(FindAllAsync));

    /// <returns>The number of the revision, if there is one.</returns>
    public Task<int?> FindAsync(ScenarioKey key, string requestId, CancellationToken cancellation) =>
        _lookups.RunAsync((key, requestId)).WaitAsync(cancellation);

    private async Task<int?[]> FindAllAsync((ScenarioKey Key, string RequestId)[] wanted) =>
        [
            .. await _source
                .Command(
                    """
                    SELECT (SELECT revision FROM scenarios.requests WHERE (model, scenario, request_id) = (wanted.model, wanted.scenario, id))
                    FROM unnest($1, $2, $3) WITH ORDINALITY AS wanted (model, scenario, id, place) ORDER BY place
                    """,
                    Array.ConvertAll(wanted, one => one.Key.Model),
                    Array.ConvertAll(wanted, one => one.Key.Scenario),
                    Array.ConvertAll(wanted, one => one.RequestId)
                )
                .ListAsync(row => row.GetFieldValue<int?>(0), CancellationToken.None),
        ];
}
