using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;

namespace Scenarios.Server.Tests;

/// <summary>Adds up what one node reports for one metric.</summary>
internal sealed class Readings : IDisposable
{
    private readonly MeterListener _listener = new();

    public Readings(Node node, string metric)
    {
        IMeterFactory meters = node.Services.GetRequiredService<IMeterFactory>();
        _listener.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Name == metric && instrument.Meter.Scope == meters)
                listener.EnableMeasurementEvents(instrument);
        };
        _listener.SetMeasurementEventCallback<double>((_, value, _, _) => Total = (Total ?? 0) + value);
        _listener.SetMeasurementEventCallback<long>((_, value, _, _) => Total = (Total ?? 0) + value);
        _listener.Start();
        _listener.RecordObservableInstruments();
    }

    /// <summary>Null if it has reported nothing.</summary>
    public double? Total { get; private set; }

    public void Dispose() => _listener.Dispose();
}
