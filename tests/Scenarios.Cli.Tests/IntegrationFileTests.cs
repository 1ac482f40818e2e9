using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Scenarios.Contracts;
using Scenarios.Testing;
using YamlDotNet.Core;
using YamlDotNet.Serialization;

namespace Scenarios.Cli.Tests;

/// <summary>The files that operators and ERP developers start from.</summary>
public sealed class IntegrationFileTests(Desk desk)
{
    [Fact]
    public async Task The_Python_and_C_sharp_examples_complete_the_round_trip()
    {
        Requirement.Need(Directory.Exists("/usr/lib/python3/dist-packages/pika"), "pika: install Debian's python3-pika");
        using var scratch = new Scratch();
        await using PrivateBroker broker = await PrivateBroker.StartAsync();
        await using RunningProgram server = RunningProgram.Serve(
            "--example",
            "--data",
            scratch.Root,
            "--broker",
            broker.Address.OriginalString
        );
        using HttpClient http = await server.ConnectAsync();

        Outcome python = await RunningProgram.RunAsync(
            new ProcessStartInfo("/usr/bin/python3", [In("examples/erp/send.py"), broker.Address.OriginalString])
        );
        Outcome sharp = await RunningProgram.RunAsync(
            new ProcessStartInfo(
                "dotnet",
                [
                    "run",
                    "--disable-build-servers",
                    "--artifacts-path",
                    scratch["build"],
                    "--file",
                    In("examples/erp/send.cs"),
                    "--",
                    broker.Address.OriginalString,
                ]
            )
        );

        Assert.All([python, sharp], outcome => Assert.True(outcome.ExitCode == 0, $"{outcome}"));
        double objective = (double)
            JsonNode.Parse(await http.GetStringAsync("/api/v1/models/bicycles/scenarios/base/revisions/8", Token))["solve"]["objective"];
        Assert.Equal(new(0, $"Revision 7: optimal, {objective}", ""), python);
        Assert.Equal(new(0, $"Revision 8: Optimal, {objective}", ""), sharp);
    }

    /// <summary>Each figure follows by hand: every region takes its best plant, until that is full.</summary>
    [Fact]
    public async Task The_Python_example_sends_a_PuLP_model_edits_it_studies_it_and_reads_the_results_into_pandas()
    {
        foreach (string library in (string[])["pulp", "pandas", "requests"])
        {
            Requirement.Need(
                Directory.Exists($"/usr/lib/python3/dist-packages/{library}"),
                $"{library}: install Debian's python3-{library}"
            );
        }

        Outcome python = await desk.RunAsync($"/usr/bin/python3 '{In("examples/python/plan.py")}'");

        Assert.Equal((0, ""), (python.ExitCode, python.Errors));
        Assert.Matches(
            @"(?s)sent: 2320\n.*west: 2460\n.*north +east +70 +90\n +west +0 +10\n.* -50 .* 2160\n.* 0 .* 2460\n.* 50 .* 2496$",
            python.Output
        );
    }

    [Fact]
    public void The_AsyncAPI_document_names_the_real_channels_and_shapes()
    {
        string text = File.ReadAllText(In("docs/asyncapi.json"));
        JsonObject channels = JsonNode.Parse(text)["channels"].AsObject(),
            schemas = JsonNode.Parse(File.ReadAllText(In("docs/openapi.json")))["components"]["schemas"].AsObject();

        Assert.Equal(
            [
                BrokerNames.Commands,
                BrokerNames.RevisionSolved,
                BrokerNames.ChangesRejected,
                BrokerNames.RevisionApproved,
                BrokerNames.ByModel,
            ],
            channels
                .Select(channel => channel.Value["bindings"]["amqp"])
                .Select(amqp => (string)(amqp["queue"] ?? amqp["exchange"])["name"])
        );
        Assert.Equal(
            typeof(ApplyChanges).GetProperties().Select(property => JsonNamingPolicy.CamelCase.ConvertName(property.Name)),
            channels["applyChanges"]["messages"]["applyChanges"]["payload"]["properties"].AsObject().Select(property => property.Key)
        );
        Assert.Equal(
            [nameof(ModelChange), nameof(RevisionView), nameof(ChangesRejected), nameof(ApprovalView)],
            text.Split("openapi.json#/components/schemas/").Skip(1).Select(rest => rest.Split('"')[0]).Where(schemas.ContainsKey)
        );
    }

    [Fact]
    public void The_Compose_file_has_no_root_no_secret_and_only_settings_that_the_server_knows()
    {
        using StreamReader file = File.OpenText(In("docker-compose.yml"));
        JsonNode compose = JsonNode.Parse(
            new SerializerBuilder()
                .JsonCompatible()
                .DisableAliases()
                .Build()
                .Serialize(new Deserializer().Deserialize(new MergingParser(new Parser(file))))
        );
        string[] known = [.. Commands.Root().Subcommands.Single(command => command.Name == "serve").Options.Select(Settings.VariableOf)];

        Assert.Equal(["api", "worker", "postgres", "rabbitmq"], compose["services"].AsObject().Select(service => service.Key));
        Assert.All(["\nUSER $APP_UID\n", "\nHEALTHCHECK "], line => Assert.Contains(line, File.ReadAllText(In("Dockerfile"))));
        foreach (var (name, service) in compose["services"].AsObject())
        {
            Assert.True(
                service["build"] is not null
                    || (service["healthcheck"] is not null && (string)service["user"] == name && service["volumes"] is not null),
                name
            );
            Assert.All(service["ports"]?.AsArray() ?? [], port => Assert.StartsWith("127.0.0.1:", (string)port));
            Assert.All(service["volumes"]?.AsArray() ?? [], volume =>
                Assert.True(compose["volumes"].AsObject().ContainsKey(((string)volume).Split(':')[0]))
            );
            foreach (var (variable, value) in service["environment"].AsObject())
            {
                Assert.True(!variable.StartsWith("SCENARIOS_", StringComparison.Ordinal) || known.Contains(variable), variable);
                if (variable.Contains("PASS") || variable == "SCENARIOS_BROKER")
                    Assert.Matches(@"\$\{SCENARIOS_\w+_PASSWORD:\?", (string)value);
            }
        }
    }

    private static string In(string path) => Path.Combine(Repository.Root, path);
}
