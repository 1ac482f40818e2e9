using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Scenarios.Server.Messaging;

/// <summary>Whether commands and announcements are moving, and how many wait. Only the node that is the gateway knows.</summary>
internal sealed class GatewayStatus
{
    private readonly ServerOptions _options;
    private volatile bool _isGateway;

    public GatewayStatus(IMeterFactory meters, ServerOptions options)
    {
        _options = options;
        Meter meter = meters.Create(Telemetry.Name);
        void Gauge(string name, string unit, string description, Func<double> value) =>
            meter.CreateObservableGauge(
                $"scenarios.{name}",
                () => _isGateway ? [new Measurement<double>(value())] : Array.Empty<Measurement<double>>(),
                unit,
                description
            );
        Gauge("commands.queued", "{command}", "Commands in the broker's queue", () => QueuedCommands);
        Gauge("commands.waiting", "{command}", "Commands taken from the queue that have no answer yet", () => WaitingCommands);
        Gauge("commands.oldest", "s", "How long the oldest of those has waited", () => OldestCommandSeconds);
        Gauge("commands.stalled", "s", "Since the consumer was last seen to work", () => Consumer.Stalled.TotalSeconds);
        Gauge("relay.waiting", "{event}", "Announcements that the broker has not confirmed", () => WaitingAnnouncements);
        Gauge("relay.stalled", "s", "Since the relay was last seen to work", () => Relay.Stalled.TotalSeconds);
        Refusals = meter.CreateCounter<long>("scenarios.relay.refused", "{event}", "Announcements that some subscriber's queue refused");
    }

    public Part Consumer { get; } = new();

    public Part Relay { get; } = new();

    public Counter<long> Refusals { get; }

    public long QueuedCommands { get; set; }

    public long WaitingCommands { get; set; }

    public double OldestCommandSeconds { get; set; }

    public long WaitingAnnouncements { get; set; }

    /// <summary>The clocks run on through a new term of the same node, until it works or another node has taken over.</summary>
    public bool IsGateway
    {
        get => _isGateway;
        set
        {
            if (!_isGateway)
                Array.ForEach([Consumer, Relay], part => part.NoteProgress());
            _isGateway = value;
        }
    }

    /// <summary>What is stuck, why, and how far behind it is; null if nothing is.</summary>
    public string? Trouble =>
        (Describe("consumer of commands", Consumer, QueuedCommands), Describe("relay of announcements", Relay, WaitingAnnouncements)) switch
        {
            (null, null) => null,
            var (consumer, relay) => $"{consumer} {relay}".Trim(),
        };

    private string? Describe(string name, Part part, long waiting) =>
        _isGateway && part.Stalled > _options.StallTime
            ? $"The {name} has been stuck for {part.Stalled.TotalSeconds:N0} seconds, with {waiting:N0} waiting. {part.Cause}".Trim()
            : null;

    internal sealed class Part
    {
        private long _progressAt = Stopwatch.GetTimestamp();

        /// <summary>What went wrong last, if anything has since the last progress.</summary>
        public string? Cause { get; set; }

        public TimeSpan Stalled => Stopwatch.GetElapsedTime(Volatile.Read(ref _progressAt));

        public void NoteProgress()
        {
            Volatile.Write(ref _progressAt, Stopwatch.GetTimestamp());
            Cause = null;
        }
    }
}
