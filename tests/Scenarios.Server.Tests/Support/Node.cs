using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Npgsql;
using Scenarios.Server.Hosting;
using Scenarios.Server.Http;

namespace Scenarios.Server.Tests;

/// <summary>The whole application on a loopback port.</summary>
internal sealed class Node : IAsyncDisposable
{
    private readonly WebApplication _app;
    private bool _isStopped;

    private Node(WebApplication app, ServerOptions options) => (_app, Options, Api) = (app, options, new(new Uri(app.Urls.First())));

    public ServerOptions Options { get; }

    public Api Api { get; }

    public IServiceProvider Services => _app.Services;

    public static async Task<Node> StartAsync(ServerOptions options, Action<IServiceCollection> replace = null)
    {
        WebApplicationBuilder builder = WebApplication.CreateBuilder(["--hostBuilder:reloadConfigOnChange=false"]);
        // Only a request that fails unforeseen is worth a reader's time; tests provoke the other errors.
        builder.Logging.SetMinimumLevel(LogLevel.None).AddFilter(typeof(Problems).FullName, LogLevel.Error).AddProvider(new FaultLog());
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        replace?.Invoke(builder.Services);
        WebApplication app = builder.AddScenarios(options).Build().MapScenarios();
        try
        {
            await app.StartAsync();
            return new(app, options);
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    /// <summary>Stops this server and starts another, which has nothing but the database to go by.</summary>
    public async Task<Node> RestartAsync()
    {
        await DisposeAsync();
        return await StartAsync(Options);
    }

    public double? Gauge(string metric)
    {
        using var readings = new Readings(this, metric);
        return readings.Total;
    }

    public Task<object> SqlAsync(string text) => Sql.RunAsync(Options.ConnectionString, text);

    /// <summary>Whether some session waits for a lock that this connection holds.</summary>
    public async Task<bool> IsBlockedByAsync(NpgsqlConnection holder) =>
        (long)await SqlAsync($"SELECT count(*) FROM pg_stat_activity WHERE {holder.ProcessID} = ANY(pg_blocking_pids(pid))") > 0;

    public async ValueTask DisposeAsync()
    {
        if (_isStopped)
            return;
        _isStopped = true;
        await _app.StopAsync();
        await _app.DisposeAsync();
        Api.Dispose();
    }
}
