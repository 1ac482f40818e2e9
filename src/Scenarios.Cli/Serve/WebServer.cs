using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Logging;
using Npgsql;
using Scenarios.Server;

namespace Scenarios.Cli.Serve;

/// <summary>Hosts the server on a database that is already running.</summary>
internal static class WebServer
{
    /// <param name="place">Where the data is kept, in words.</param>
    public static async Task RunAsync(string[] addresses, ServerOptions options, string place, bool example, CancellationToken stopping)
    {
        bool started = false;
        WebApplicationBuilder builder = CreateBuilder(() => started);
        builder.WebHost.UseUrls(addresses);
        builder.AddScenarios(options);
        await using WebApplication app = builder.Build();
        app.MapScenarios();

        try
        {
            await StartAsync(app, addresses, place, stopping);
            started = true;
            if (example)
                await Example.RunAsync(ForClient(app.Urls), stopping);
            Announce(app.Urls, place);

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

    private static WebApplicationBuilder CreateBuilder(Func<bool> hasStarted)
    {
        WebApplicationBuilder builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            ContentRootPath = AppContext.BaseDirectory,
            Args = ["--hostBuilder:reloadConfigOnChange=false"],
        });
        builder.Logging
            .ClearProviders()
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .SetMinimumLevel(LogLevel.Warning);

        // A failed start is reported in one sentence. The host would add its stack trace, and the bus that it had nothing to stop.
        foreach (string category in (string[])["Microsoft.Extensions.Hosting.Internal.Host", "MassTransit"])
            builder.Logging.AddFilter(category, level => level >= LogLevel.Warning && hasStarted());
        return builder;
    }

    private static async Task StartAsync(WebApplication app, string[] addresses, string place, CancellationToken stopping)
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
        catch (DatabaseUnfitException error)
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

    /// <summary>Plain HTTP if there is a choice, since a certificate is seldom made out to loopback.</summary>
    private static Uri ForClient(ICollection<string> urls) =>
        ListenAddresses.ForClient(urls.MinBy(url => url.StartsWith("https:", StringComparison.Ordinal))!);

    private static void Announce(ICollection<string> urls, string place)
    {
        if (!urls.All(ListenAddresses.IsLoopback))
            Terminal.Tell("Warning: there is no access control, so whoever can reach this server can read and change every model.");
        Console.WriteLine($"Data: {Terminal.Printable(place)}");
        Console.WriteLine($"API reference: {new Uri(ForClient(urls), "/reference")}");
        Console.WriteLine($"Listening on {string.Join(" and ", urls)} (Ctrl+C stops)");
    }
}
