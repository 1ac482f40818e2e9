using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Npgsql;
using Scenarios.Server;
using Scenarios.Server.Hosting;
using Scenarios.Server.Messaging;
using Scenarios.Web;

namespace Scenarios.Cli.Serve;

/// <summary>Hosts the server on a database that is already running.</summary>
internal sealed class WebServer(string[] addresses, string? dataFolder, bool example, bool jsonLogs)
{
    /// <param name="place">Where the data is kept, in words.</param>
    public async Task RunAsync(ServerOptions options, string place, CancellationToken stopping)
    {
        bool started = false;
        WebApplicationBuilder builder = CreateBuilder(() => started);
        builder.WebHost.UseUrls(addresses);
        builder.AddScenarios(options);
        if (options.Role != ServerRole.Worker)
            AddWorkbench(builder, options);
        await using WebApplication app = builder.Build();
        app.MapScenarios();
        if (options.Role != ServerRole.Worker)
            app.MapWorkbench();

        try
        {
            await StartAsync(app, place, stopping);
            started = true;
            if (options.Broker is not null && !await IsBrokerThereAsync(app, stopping))
                Terminal.Tell($"The broker at {options.Broker.Host} does not answer, or refuses the sign-in. The server goes on trying.");
            if (example)
                await Example.RunAsync(ForClient(app.Urls), stopping);
            Announce(app.Urls, place, options.Role);

            using var either = CancellationTokenSource.CreateLinkedTokenSource(stopping, app.Lifetime.ApplicationStopping);
            await Task.Delay(Timeout.Infinite, either.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            await app.StopAsync(CancellationToken.None);
        }
        if (!stopping.IsCancellationRequested)
            throw new CommandException("The server stopped after the error above.");
    }

    private WebApplicationBuilder CreateBuilder(Func<bool> hasStarted)
    {
        WebApplicationBuilder builder = WebApplication.CreateBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory, Args = ["--hostBuilder:reloadConfigOnChange=false"] }
        );
        builder
            .Logging.ClearProviders()
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .SetMinimumLevel(LogLevel.Warning);
        if (jsonLogs)
            builder.Logging.AddJsonConsole(json => (json.IncludeScopes, json.UseUtcTimestamp, json.TimestampFormat) = (true, true, "O"));

        // A failed start is reported in one sentence. The host would add its stack trace, and the bus that it had nothing to stop.
        foreach (string category in (string[])["Microsoft.Extensions.Hosting.Internal.Host", "MassTransit"])
            builder.Logging.AddFilter(category, level => level >= LogLevel.Warning && hasStarted());
        return builder;
    }

    private void AddWorkbench(WebApplicationBuilder builder, ServerOptions options)
    {
        builder.AddWorkbench(options, dataFolder);
        try
        {
            // A build that is not published leaves the styles and scripts where they were restored.
            builder.WebHost.UseStaticWebAssets();
        }
        catch (DirectoryNotFoundException)
        {
            Terminal.Tell(
                "The workbench's files are out of reach, so only the API works; to move a build, use 'dotnet publish' or the packed tool."
            );
            builder.Logging.AddFilter("Microsoft.AspNetCore.StaticFiles", LogLevel.Error);
        }
    }

    private async Task StartAsync(WebApplication app, string place, CancellationToken stopping)
    {
        string all = string.Join(" and ", addresses);
        try
        {
            await app.StartAsync(stopping);
        }
        catch (IOException error) when (error.InnerException is AddressInUseException)
        {
            throw new CommandException($"Cannot listen on {all}: the port is in use; choose another with --urls.");
        }
        catch (StartRefusedException error)
        {
            throw new CommandException(error.Message);
        }
        catch (NpgsqlException error)
        {
            throw new CommandException($"Cannot set up the schema in {place}: {ExternalDatabase.Cause(error)}.");
        }
        catch (Exception error) when (error.GetBaseException() is SocketException or AggregateException { InnerException: SocketException })
        {
            throw new CommandException($"Cannot listen on {all}: {error.GetBaseException().Message}.");
        }
        catch (InvalidOperationException error) when (error.Message.Contains("HTTPS"))
        {
            throw new CommandException($"Cannot listen on {all}: HTTPS needs a certificate in Kestrel__Certificates__Default__Path.");
        }
    }

    private static async Task<bool> IsBrokerThereAsync(WebApplication app, CancellationToken stopping)
    {
        Readiness readiness = app.Services.GetRequiredService<Readiness>();
        for (int tenths = 0; tenths < 100 && !readiness.HasBroker; tenths++)
            await Task.Delay(100, stopping);
        return readiness.HasBroker;
    }

    /// <summary>Plain HTTP if there is a choice, since a certificate is seldom made out to loopback.</summary>
    private static Uri ForClient(ICollection<string> urls) =>
        ListenAddresses.ForClient(urls.MinBy(url => url.StartsWith("https:", StringComparison.Ordinal))!);

    private static void Announce(ICollection<string> urls, string place, ServerRole role)
    {
        Console.WriteLine($"Data: {Terminal.Printable(place)}");
        if (role != ServerRole.Worker)
            Console.WriteLine($"Workbench: {ForClient(urls)}{Environment.NewLine}API reference: {new Uri(ForClient(urls), "/reference")}");
        Console.WriteLine($"Listening on {string.Join(" and ", urls)} (Ctrl+C stops)");
    }
}
