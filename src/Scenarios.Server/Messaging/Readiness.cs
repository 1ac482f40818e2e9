using MassTransit;
using Npgsql;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Messaging;

/// <summary>Whether this process can do its work. The last two are null in one that takes no commands.</summary>
internal sealed class Readiness(NpgsqlDataSource source, IBusControl bus, BrokerConnection? broker = null, GatewayStatus? gateway = null)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    public bool HasBroker => bus.CheckHealth().Status == BusHealthStatus.Healthy && broker?.HasDeclared != false;

    /// <returns>Every trouble, since one may be the cause of another; null if all is well.</returns>
    public async Task<string?> TroubleAsync(CancellationToken cancellation)
    {
        string?[] troubles =
        [
            await DatabaseTroubleAsync(cancellation),
            HasBroker ? null : "The broker does not answer, or a queue has no consumer yet.",
            gateway?.Trouble,
        ];
        return troubles.Any(trouble => trouble is not null) ? string.Join(' ', troubles.OfType<string>()) : null;
    }

    private async Task<string?> DatabaseTroubleAsync(CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(Patience);
        try
        {
            await source.RequireWritableAsync(patience.Token);
            return null;
        }
        catch (Exception error) when (error is NpgsqlException or OperationCanceledException)
        {
            return Database.IsReadOnly(error) ? "The database is read-only." : "The database does not answer.";
        }
    }
}
