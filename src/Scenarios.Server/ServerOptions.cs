namespace Scenarios.Server;

/// <summary>What a process does.</summary>
internal enum ServerRole
{
    All,

    /// <summary>Takes requests and commands, and solves nothing but previews.</summary>
    Api,

    /// <summary>Solves, and answers only the health routes.</summary>
    Worker,
}

/// <summary>An OpenID Connect provider whose tokens are accepted.</summary>
/// <param name="Audience">What a bearer token must be made out to. The web pages sign in with it as their client id.</param>
/// <param name="RolesClaim">The claim that holds read, plan or approve.</param>
internal sealed record OidcOptions(Uri Authority, string Audience, string? ClientSecret = null, string RolesClaim = "roles")
{
    public override string ToString() => $"{Authority}";
}

/// <summary>What a host may decide about the server.</summary>
internal sealed record ServerOptions
{
    /// <summary>An Npgsql connection string. The server keeps everything in that database's schema <c>scenarios</c>.</summary>
    public required string ConnectionString { get; init; }

    /// <summary>RabbitMQ, as an amqp or amqps URL. Without it, messages stay in this process.</summary>
    public Uri? Broker { get; init; }

    public ServerRole Role { get; init; }

    public OidcOptions? Oidc { get; init; }

    /// <summary>The server listens beyond loopback, and so must not start without credentials.</summary>
    public bool IsExposed { get; init; }

    /// <summary>The reverse proxies whose word is taken for a request's host, scheme and caller.</summary>
    public IReadOnlyList<System.Net.IPNetwork> TrustedProxies { get; init; } = [];

    /// <summary>The private key, in PEM, that signs audit bundles. It is made on first use.</summary>
    public string? SigningKeyFile { get; init; }

    /// <summary>The memory for idle models and solvers. The default is a quarter of what the process may use.</summary>
    public long CacheBytes { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4;

    /// <summary>The size of a model file, both as sent and unpacked.</summary>
    public long MaxModelBytes { get; init; } = 1L << 30;

    /// <summary>The size of a JSON request body or of a message.</summary>
    public long MaxRequestBytes { get; init; } = 1L << 28;

    /// <summary>The nonzeros of a model, and likewise its variables and its constraints.</summary>
    public int MaxNonzeros { get; init; } = 50_000_000;

    /// <summary>The number of changes in one revision.</summary>
    public int MaxChanges { get; init; } = 1_000_000;

    /// <summary>How deep a JSON request body or a message may nest.</summary>
    public int MaxDepth { get; init; } = 32;

    /// <summary>For each identity, on each server.</summary>
    public int MaxRequestsPerSecond { get; init; } = 10_000;

    /// <summary>The revisions of one scenario that may wait for their solve.</summary>
    public int MaxBacklog { get; init; } = 10_000;

    /// <summary>The samples of one study.</summary>
    public int MaxSamples { get; init; } = 1_000_000;

    /// <summary>The studies of all models that may run at once.</summary>
    public int MaxRunningStudies { get; init; } = 16;

    /// <summary>How long one solve may take. Past it, the solve is recorded as failed.</summary>
    public TimeSpan SolveTime { get; init; } = TimeSpan.FromHours(1);

    /// <summary>How long one analysis may take. Past it, the answer is partial and says so, or is refused.</summary>
    public TimeSpan AnalysisTime { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>How often to look for revisions that have no solve and that no message announced.</summary>
    public TimeSpan SweepInterval { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>How long the consumer of commands or the relay may get nowhere before it counts as stuck.</summary>
    public TimeSpan StallTime { get; init; } = TimeSpan.FromSeconds(15);

    /// <param name="decimalMark">"point", "comma" or null.</param>
    /// <exception cref="RefusalException">There is no encoding of that name.</exception>
    internal Formats.ReadOptions Reading(string? decimalMark, string? encoding) =>
        new()
        {
            MaxBytes = MaxModelBytes,
            MaxNonzeros = MaxNonzeros,
            DecimalMark = decimalMark is null ? null : Enum.Parse<Formats.DecimalMark>(decimalMark, ignoreCase: true),
            Encoding = encoding is null
                ? null
                : Formats.TextEncodings.Find(encoding)
                    ?? throw RefusalException.Unreadable(Formats.TextEncodings.Unknown("encoding", encoding)),
        };

    /// <summary>Leaves out the two addresses, which may hold passwords.</summary>
    public override string ToString() => $"{Role}";
}
