using MassTransit;
using Scenarios.Server.Solving;
using Scenarios.Server.State;
using Scenarios.Server.Studies;

namespace Scenarios.Server.Messaging;

/// <summary>Sets MassTransit up on RabbitMQ, or in memory if there is no broker.</summary>
internal static class Transport
{
    /// <summary>The most that RabbitMQ can be set to take. The client must read a message whole in order to set it aside.</summary>
    private const uint MaxBrokerBytes = 512 << 20;

    public static void AddTransport(this IServiceCollection services, ServerOptions options)
    {
        services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            bus.SetEndpointNameFormatter(new KebabCaseEndpointNameFormatter("scenarios"));

            if (options.Role != ServerRole.Api)
            {
                if (options.Broker is not null)
                    bus.AddConsumer<SolveRequestedConsumer>().Endpoint(Own);
                bus.AddConsumer<SnapshotDueConsumer>().Endpoint(endpoint => endpoint.ConcurrentMessageLimit = 1);
                bus.AddConsumer<StudyStartedConsumer>().Endpoint(Own);

                // All workers share this queue, and each takes no more blocks than it has cores.
                bus.AddConsumer<StudyBlockConsumer>()
                    .Endpoint(endpoint =>
                        (endpoint.ConcurrentMessageLimit, endpoint.PrefetchCount) = (StudyScheduler.Cores, StudyScheduler.Cores)
                    );
            }

            if (options.Role != ServerRole.Worker && options.Broker is not null)
                bus.AddConsumer<SolveFinishedConsumer>().Endpoint(Own);
            bus.AddConfigureEndpointsCallback(
                (_, endpoint) =>
                    (endpoint as IRabbitMqReceiveEndpointConfigurator)?.ConfigureChannel(pipe => pipe.UseFilter(new ConsumerWatch()))
            );
            if (options.Broker is { } broker)
                bus.UsingRabbitMq((context, rabbit) => Configure(context, rabbit, broker));
            else
                bus.UsingInMemory((context, memory) => memory.ConfigureEndpoints(context));
        });

        services.RemoveMassTransitHostedService().AddHostedService<BusLifetime>();
        services.Configure<MassTransitHostOptions>(host =>
        {
            host.ConsumerStopTimeout = TimeSpan.FromSeconds(3);

            // Before an endpoint reconnects, it waits for its last delivery to end. If the connection breaks just as that happens,
            // MassTransit misses the signal, and without this limit it would wait for ever and take no more commands.
            host.StopTimeout = BusLifetime.StopTimeout;
        });
        services.AddSingleton<Signals>().AddSingleton<Readiness>().AddSingleton<Announcements>();
        if (options.Broker is not null && options.Role != ServerRole.Worker)
        {
            services.AddSingleton<BrokerConnection>().AddSingleton<GatewayStatus>().AddSingleton<Inbox>().AddSingleton<Relay>();
            services.AddSingleton<CommandHandler>().AddSingleton<CommandFilter>().AddHostedService<Gateway>();
        }
    }

    /// <summary>
    /// Each process has queues of its own for signals, which expire after it has gone. They are durable because RabbitMQ is retiring
    /// shared queues that are not, and classic because a signal needs no replicas.
    /// </summary>
    private static void Own(IEndpointRegistrationConfigurator endpoint)
    {
        (endpoint.InstanceId, endpoint.Temporary) = (Guid.NewGuid().ToString("N"), true);
        endpoint.AddConfigureEndpointCallback(own =>
        {
            if (own is not IRabbitMqReceiveEndpointConfigurator queue)
                return;
            queue.Durable = true;
            queue.SetQueueArgument("x-queue-type", "classic");
        });
    }

    private static void Configure(IBusRegistrationContext context, IRabbitMqBusFactoryConfigurator rabbit, Uri broker)
    {
        bool isSecure = broker.Scheme == "amqps";
        string virtualHost = broker.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(broker.AbsolutePath[1..]) : "/";
        rabbit.Host(
            broker.Host,
            (ushort)(
                broker.Port > 0 ? broker.Port
                : isSecure ? 5671
                : 5672
            ),
            virtualHost,
            host =>
            {
                host.MaxMessageSize(MaxBrokerBytes);
                if (broker.UserInfo.Split(':', 2) is [var user, var password])
                {
                    host.Username(Uri.UnescapeDataString(user));
                    host.Password(Uri.UnescapeDataString(password));
                }

                // MassTransit would accept a certificate that no authority has signed.
                if (isSecure)
                {
                    host.UseSsl(tls =>
                        tls.EnforcePolicyErrors(
                            System.Net.Security.SslPolicyErrors.RemoteCertificateChainErrors
                                | System.Net.Security.SslPolicyErrors.RemoteCertificateNameMismatch
                        )
                    );
                }
            }
        );

        // Declared at start, so that a client can send and bind before the first message.
        rabbit.DeployPublishTopology = true;

        Name<RevisionView>(BrokerNames.RevisionSolved);
        Name<ChangesRejected>(BrokerNames.ChangesRejected);
        Name<ApprovalView>(BrokerNames.RevisionApproved);
        rabbit.ConfigureEndpoints(context);

        void Name<T>(string exchange)
            where T : class
        {
            rabbit.Message<T>(message => message.SetEntityName(exchange));
            rabbit.Publish<T>();
        }
    }
}
