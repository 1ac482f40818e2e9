namespace Scenarios.Web;

/// <summary>Calls back once a second for as long as it is on the page.</summary>
public sealed class Polling : ComponentBase, IDisposable
{
    private readonly PeriodicTimer _timer = new(TimeSpan.FromSeconds(1));

    [Parameter, EditorRequired]
    public Func<Task> Tick { get; set; } = null!;

    public void Dispose() => _timer.Dispose();

    protected override void OnInitialized() => _ = RunAsync();

    private async Task RunAsync()
    {
        while (await _timer.WaitForNextTickAsync())
            await InvokeAsync(Tick);
    }
}
