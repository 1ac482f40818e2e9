using System.Buffers.Text;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using Npgsql;
using Scenarios.Formats.Canonical;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Access;

/// <param name="Id">What history records beside the name.</param>
/// <param name="IsBrokerUser">It has no key: RabbitMQ vouches for the name.</param>
internal sealed record Credential(
    string Name,
    IReadOnlyList<string> Roles,
    bool IsBrokerUser,
    DateTimeOffset CreatedAt,
    DateTimeOffset? RevokedAt,
    string Id
);

/// <summary>API keys and broker users. A key is 256 random bits, so a plain hash is enough to store it by.</summary>
internal sealed class Credentials(NpgsqlDataSource source)
{
    internal const string KeyPrefix = "scn_";

    /// <summary>A revocation takes at most this long to reach a server.</summary>
    private static readonly TimeSpan Freshness = TimeSpan.FromSeconds(1);

    private Snapshot? _snapshot;

    /// <param name="models">Patterns of the names that its roles are for; none for all models.</param>
    /// <returns>The key, which cannot be read again; empty for a broker user; null if the name is in use.</returns>
    public async Task<string?> AddAsync(
        string name,
        IEnumerable<Role> roles,
        bool isBrokerUser,
        CancellationToken cancellation,
        params string[] models
    )
    {
        string key = isBrokerUser ? "" : KeyPrefix + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
        await using NpgsqlCommand insert = source.Command(
            "INSERT INTO scenarios.credentials (name, digest, roles) VALUES ($1, nullif($2, ''), $3) ON CONFLICT DO NOTHING",
            name,
            isBrokerUser ? "" : Digest(key),
            roles.SelectMany(role => models.Select(pattern => $"{role.Word()}:{pattern}").DefaultIfEmpty(role.Word())).Distinct().ToArray()
        );
        _snapshot = null;
        return await insert.ExecuteNonQueryAsync(cancellation) == 1 ? key : null;
    }

    /// <returns>False if no credential in use has that name.</returns>
    public async Task<bool> RevokeAsync(string name, CancellationToken cancellation)
    {
        await using NpgsqlCommand update = source.Command(
            "UPDATE scenarios.credentials SET revoked_at = now() WHERE name = $1 AND revoked_at IS NULL",
            name
        );
        _snapshot = null;
        return await update.ExecuteNonQueryAsync(cancellation) == 1;
    }

    public async Task<IReadOnlyList<Credential>> ListAsync(CancellationToken cancellation) =>
        [.. (await ReadAsync(TimeSpan.Zero, cancellation)).All];

    internal static string Digest(string key) => Hashes.Digest(Encoding.UTF8.GetBytes(key));

    /// <summary>Revoked ones count.</summary>
    internal async ValueTask<bool> ExistAsync(CancellationToken cancellation) => (await ReadAsync(Freshness, cancellation)).All.Length > 0;

    internal ValueTask<ClaimsPrincipal?> OfDigestAsync(string digest, CancellationToken cancellation) =>
        FindAsync((false, digest), cancellation);

    internal ValueTask<ClaimsPrincipal?> OfBrokerUserAsync(string name, CancellationToken cancellation) =>
        FindAsync((true, name), cancellation);

    /// <summary>What is not found may have been made a moment ago.</summary>
    private async ValueTask<ClaimsPrincipal?> FindAsync((bool, string) proof, CancellationToken cancellation) =>
        (await ReadAsync(Freshness, cancellation)).InUse.TryGetValue(proof, out Credential? found)
        || (await ReadAsync(Freshness / 20, cancellation)).InUse.TryGetValue(proof, out found)
            ? Identities.Of(found.Name, found.Roles, found.Id)
            : null;

    private async ValueTask<Snapshot> ReadAsync(TimeSpan oldest, CancellationToken cancellation)
    {
        if (_snapshot is { } known && Stopwatch.GetElapsedTime(known.Taken) < oldest)
            return known;
        long taken = Stopwatch.GetTimestamp();
        var rows = await source
            .Command("SELECT name, roles, digest, created_at, revoked_at, id FROM scenarios.credentials ORDER BY created_at")
            .ListAsync(
                row =>
                    (
                        Proof: (row.IsDBNull(2), row.GetString(row.IsDBNull(2) ? 0 : 2)),
                        Credential: new Credential(
                            row.GetString(0),
                            row.GetFieldValue<string[]>(1),
                            row.IsDBNull(2),
                            row.GetFieldValue<DateTimeOffset>(3),
                            row.GetFieldValue<DateTimeOffset?>(4),
                            $"key:{row.GetGuid(5)}"
                        )
                    ),
                cancellation
            );
        return _snapshot = new(
            taken,
            [.. rows.Select(row => row.Credential)],
            rows.Where(row => row.Credential.RevokedAt is null).ToDictionary()
        );
    }

    private sealed record Snapshot(long Taken, Credential[] All, Dictionary<(bool IsBrokerUser, string Proof), Credential> InUse);
}
