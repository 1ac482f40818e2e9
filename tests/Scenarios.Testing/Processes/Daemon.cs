using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Scenarios.Testing;

/// <summary>A program that listens on a loopback port, with its configuration in a temporary folder.</summary>
public sealed class Daemon : IAsyncDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("scenarios-daemon-");
    private Process _process;

    public int Port { get; } = Ports.Free();

    /// <param name="database">The words of PgBouncer's <c>[databases]</c> section for the server behind it.</param>
    /// <param name="settings">Lines for its section <c>[pgbouncer]</c>.</param>
    public static Task<Daemon> PgBouncerAsync(string database, params string[] settings) =>
        new Daemon().StartAsync(
            Programs.Need("pgbouncer", "pgbouncer"),
            daemon =>
                $"""
                    [databases]
                    pooled = {database}
                    [pgbouncer]
                    listen_addr = 127.0.0.1
                    listen_port = {daemon.Port}
                    unix_socket_dir =
                    auth_type = any
                    {(Environment.IsPrivilegedProcess ? "user = nobody" : "")}
                    {string.Join('\n', settings)}
                    """,
            file => ["--quiet", file]
        );

    /// <summary>As the manual sets it up. By nginx's default, <c>Host</c> becomes the address behind the proxy.</summary>
    public static Task<Daemon> NginxAsync(Uri behind) =>
        new Daemon().StartAsync(
            Programs.Need("nginx", "nginx-light"),
            daemon =>
                $$"""
                    daemon off; master_process off; pid nginx.pid; events {}
                    http {
                        access_log off;
                        client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path a; uwsgi_temp_path b; scgi_temp_path c;
                        server {
                            listen 127.0.0.1:{{daemon.Port}};
                            location / {
                                proxy_pass http://{{behind.Authority}};
                                proxy_http_version 1.1;
                                proxy_set_header Upgrade $http_upgrade;
                                proxy_set_header Connection $http_connection;
                                proxy_set_header X-Forwarded-Host $http_host;
                                proxy_set_header X-Forwarded-Proto $scheme;
                                proxy_set_header X-Forwarded-For $remote_addr;
                            }
                        }
                    }
                    """,
            file => ["-e", "stderr", "-p", Path.GetDirectoryName(file), "-c", file]
        );

    public async ValueTask DisposeAsync()
    {
        _process.Kill();
        await _process.WaitForExitAsync();
        _process.Dispose();
        _folder.Delete(recursive: true);
    }

    private async Task<Daemon> StartAsync(string program, Func<Daemon, string> configuration, Func<string, string[]> arguments)
    {
        string file = Path.Combine(_folder.FullName, "configuration");
        await File.WriteAllTextAsync(file, configuration(this));
        _process = Process.Start(program, arguments(file));
        for (; !_process.HasExited; await Task.Delay(20))
        {
            using var probe = new TcpClient();
            await probe.ConnectAsync(IPAddress.Loopback, Port).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (probe.Connected)
                return this;
        }

        throw new InvalidOperationException($"{program} ended with the code {_process.ExitCode}.");
    }
}
