using System.CommandLine;
using System.Globalization;
using System.Net;
using Scenarios.Server;

namespace Scenarios.Cli.Serve;

/// <summary>
/// The options of <c>serve</c> that become <see cref="ServerOptions"/>. No message repeats a value that may hold a password.
/// </summary>
internal sealed class ServerSettings
{
    private const long Megabyte = 1 << 20;

    /// <summary>A timer cannot be set for more than about 49 days.</summary>
    private const int MaxTimerSeconds = 4_000_000;

    private static readonly ServerOptions Defaults = new() { ConnectionString = "" };

    private readonly Option<string> _broker = Settings.Text(
        "--broker",
        "AMQP_URL",
        "RabbitMQ, as amqp://user:password@host:port/vhost. Default: none."
    );
    private readonly Option<string> _role = Settings.Text("--role", "all|api|worker", "What this process does. Default: all.");
    private readonly Option<string> _proxies = Settings.Text(
        "--trusted-proxies",
        "ADDRESSES",
        "The reverse proxies whose X-Forwarded headers count, such as 10.0.0.5,10.1.0.0/16. Default: none."
    );
    private readonly Option<string> _signingKey = SigningKey();
    private readonly Option<string> _authority = Settings.Text(
        "--oidc-authority",
        "URL",
        "The OpenID Connect provider whose tokens are accepted."
    );
    private readonly Option<string> _audience = Settings.Text(
        "--oidc-audience",
        "ID",
        "What those tokens are made out to, and the client id of the web pages."
    );
    private readonly Option<string> _secret = Settings.Text(
        "--oidc-client-secret",
        "SECRET",
        "The client secret of the web pages, if the provider wants one."
    );
    private readonly Option<string> _rolesClaim = Settings.Text(
        "--oidc-roles-claim",
        "NAME",
        "The claim that holds read, plan or approve. Default: roles."
    );

    private readonly (Option<string> Option, Func<ServerOptions, int, ServerOptions> Apply)[] _limits =
    [
        Limit("--cache-mb", "The memory for idle models and solvers.", "a quarter of the memory", (options, value) =>
            options with
            {
                CacheBytes = value * Megabyte,
            }
        ),
        Limit("--max-model-mb", "A model file, as sent and unpacked.", Defaults.MaxModelBytes / Megabyte, (options, value) =>
            options with
            {
                MaxModelBytes = value * Megabyte,
            }
        ),
        Limit("--max-request-mb", "A JSON body or a message.", Defaults.MaxRequestBytes / Megabyte, (options, value) =>
            options with
            {
                MaxRequestBytes = value * Megabyte,
            }
        ),
        Limit("--max-nonzeros", "The nonzeros of a model.", Defaults.MaxNonzeros, (options, value) => options with { MaxNonzeros = value }),
        Limit("--max-changes", "The changes of a revision.", Defaults.MaxChanges, (options, value) => options with { MaxChanges = value }),
        Limit("--max-depth", "The nesting of JSON.", Defaults.MaxDepth, (options, value) => options with { MaxDepth = value }),
        Limit("--max-rate", "Requests a second from one identity.", Defaults.MaxRequestsPerSecond, (options, value) =>
            options with
            {
                MaxRequestsPerSecond = value,
            }
        ),
        Limit("--max-backlog", "Unsolved revisions of one scenario.", Defaults.MaxBacklog, (options, value) =>
            options with
            {
                MaxBacklog = value,
            }
        ),
        Limit("--max-samples", "The samples of a study.", Defaults.MaxSamples, (options, value) => options with { MaxSamples = value }),
        Limit("--max-studies", "Studies that run at once.", Defaults.MaxRunningStudies, (options, value) =>
            options with
            {
                MaxRunningStudies = value,
            }
        ),
        Limit("--solve-seconds", "The time of one solve.", Defaults.SolveTime.TotalSeconds, (options, value) =>
            options with
            {
                SolveTime = Seconds(value),
            }
        ),
        Limit("--analysis-seconds", "The time of one analysis.", Defaults.AnalysisTime.TotalSeconds, (options, value) =>
            options with
            {
                AnalysisTime = Seconds(value),
            }
        ),
    ];

    public IEnumerable<Option> All =>
        [_broker, _role, _proxies, _signingKey, _authority, _audience, _secret, _rolesClaim, .. _limits.Select(limit => limit.Option)];

    public static Option<string> SigningKey() =>
        Settings.Text(
            "--signing-key",
            "FILE",
            "The key that signs audit bundles, made on first use. Default: signing-key.pem in the data folder."
        );

    public static string? SigningKeyFile(string? given, string? dataFolder) =>
        given ?? (dataFolder is null ? null : Path.Combine(dataFolder, "signing-key.pem"));

    public ServerOptions Read(ParseResult parsed, string? dataFolder)
    {
        ServerOptions options = Defaults with
        {
            Broker = ReadBroker(parsed),
            Role = parsed.Choice(_role, ServerRole.All),
            SigningKeyFile = SigningKeyFile(parsed.Read(_signingKey), dataFolder),
            TrustedProxies =
            [
                .. (
                    parsed.Read(_proxies)?.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? []
                ).Select(ParseNetwork),
            ],
            Oidc = ReadOidc(parsed),
        };
        if (options is { Role: not ServerRole.All, Broker: null })
            throw new CommandException("An API or a worker alone needs --broker, and the --database that the others use.");
        foreach (var (option, apply) in _limits)
        {
            if (parsed.Read(option) is { } text)
                options = apply(options, ParseLimit(option, text));
        }
        return options;
    }

    private static int ParseLimit(Option option, string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value > 0
            ? value
            : throw new CommandException($"The value of {option.Name} must be a whole number above zero, not '{text}'.");

    private static IPNetwork ParseNetwork(string text) =>
        IPNetwork.TryParse(text, out IPNetwork network) ? network
        : IPAddress.TryParse(text, out IPAddress? address) ? new(address, 8 * address.GetAddressBytes().Length)
        : throw new CommandException($"'{text}' in --trusted-proxies is neither an IP address nor a network such as 10.1.0.0/16.");

    private static bool IsHttpsOrLoopback(Uri address) => address is { Scheme: "https" } or { Scheme: "http", IsLoopback: true };

    private static TimeSpan Seconds(int value) => TimeSpan.FromSeconds(Math.Min(value, MaxTimerSeconds));

    private static (Option<string>, Func<ServerOptions, int, ServerOptions>) Limit(
        string name,
        string what,
        object defaultValue,
        Func<ServerOptions, int, ServerOptions> apply
    ) => (Settings.Text(name, "N", $"{what} Default: {defaultValue}."), apply);

    private Uri? ReadBroker(ParseResult parsed)
    {
        if (parsed.Read(_broker) is not { } broker)
            return null;
        if (Uri.TryCreate(broker, UriKind.Absolute, out Uri? address) && address is { Scheme: "amqp" or "amqps", Host.Length: > 0 })
            return address;
        throw new CommandException("The value of --broker is not an address like amqp://user:password@host:5672/vhost.");
    }

    private OidcOptions? ReadOidc(ParseResult parsed)
    {
        string? authority = parsed.Read(_authority);
        string? audience = parsed.Read(_audience);
        if (authority is null && audience is null)
            return null;
        if (authority is null || audience is null)
            throw new CommandException("--oidc-authority and --oidc-audience go together.");
        if (!Uri.TryCreate(authority, UriKind.Absolute, out Uri? address) || !IsHttpsOrLoopback(address))
            throw new CommandException($"The value of --oidc-authority must be an https address, not '{authority}'.");
        return new(address, audience, parsed.Read(_secret), parsed.Read(_rolesClaim) ?? "roles");
    }
}
