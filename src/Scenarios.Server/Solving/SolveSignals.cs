namespace Scenarios.Server.Solving;

/// <summary>Has a revision solved. The last two are null in a process that has no worker.</summary>
internal sealed class SolveSignals(Signals signals, SolveScheduler? scheduler = null, Ownership? ownership = null)
{
    /// <summary>The worker that owns the scenario needs no message if it is in this process.</summary>
    public void Request(ScenarioKey key, int revision)
    {
        if (ownership?.Owns(key) == true)
            scheduler!.Wake(key, revision);
        else
            signals.Send(new SolveRequested(key.Model, key.Scenario, revision));
    }
}
