using NetArchTest.Rules;
using Scenarios.Server;

namespace Scenarios.Web.Tests;

/// <summary>What the parts of the server, and the pages, may know of each other.</summary>
public sealed class LayerTests
{
    private const string Root = "Scenarios.Server";

    private static readonly string[] Core = ["Storage", "Access", "State", "Solving"];
    private static readonly string[] UseCases = ["Revisions", "Results", "Analyses", "Tableaux", "Histories", "Studies", "Auditing"];
    private static readonly string[] Edges = ["Requests", "Http", "Messaging", "Endpoints", "Hosting"];

    /// <summary>Each may use those before it, and the root namespace.</summary>
    private static readonly string[] Layers = [.. Core, .. UseCases, .. Edges];

    /// <summary>These read and write with no regard to who is calling.</summary>
    private static readonly string[] Unguarded =
    [
        .. new[]
        {
            "Storage.Catalog",
            "Storage.EventLog",
            "Storage.Payloads",
            "Storage.ApprovalLog",
            "Storage.ReviewLog",
            "State.StateLoader",
            "State.LayoutStore",
            "State.WorkbookStore",
            "State.ResidentCache",
            "Studies.StudyStore",
            "Studies.BlockStore",
            "Studies.StudyLoader",
        }.Select(name => $"{Root}.{name}"),
    ];

    private static Types Server => Types.InAssembly(typeof(ServerOptions).Assembly);

    [Fact]
    public void Every_namespace_of_the_server_has_its_place_among_the_layers() =>
        Assert.Equal(
            Layers.Select(layer => $"{Root}.{layer}").Append(Root).Order(),
            typeof(ServerOptions)
                .Assembly.GetTypes()
                .Select(type => type.Namespace)
                .Where(name => name?.StartsWith(Root, StringComparison.Ordinal) == true)
                .Distinct()
                .Order()
        );

    [Fact]
    public void References_between_the_layers_run_one_way()
    {
        AssertNone(Server.That().ResideInNamespace(Root).And().DoNotResideInNamespaceMatching(@"^Scenarios\.Server\."), Namespaces(Layers));
        for (int layer = 0; layer < Layers.Length - 1; layer++)
            AssertNone(In(Layers[layer]), Namespaces(Layers[(layer + 1)..]));
    }

    [Fact]
    public void Decisions_know_nothing_of_HTTP() =>
        Assert.All([.. Core, .. UseCases], (string layer) => AssertNone(In(layer), "Microsoft.AspNetCore.Http"));

    [Fact]
    public void Routes_and_pages_reach_the_store_only_through_use_cases()
    {
        AssertNone(In("Http"), Unguarded);
        AssertNone(In("Endpoints"), Unguarded);
        AssertNone(Types.InAssembly(typeof(RevisionTab).Assembly).That().ResideInNamespace("Scenarios.Web"), Unguarded);
    }

    private static PredicateList In(string layer) => Server.That().ResideInNamespace($"{Root}.{layer}");

    private static string[] Namespaces(string[] layers) => [.. layers.Select(layer => $"{Root}.{layer}")];

    private static void AssertNone(PredicateList types, params string[] dependencies)
    {
        Assert.NotEmpty(types.GetTypes());
        Assert.Empty(
            types
                .ShouldNot()
                .HaveDependencyOnAny(dependencies)
                .GetResult()
                .FailingTypes.Select(type => $"{type.FullName}: {type.Explanation}")
        );
    }
}
