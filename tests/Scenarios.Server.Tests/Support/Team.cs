using Microsoft.Extensions.DependencyInjection;
using Scenarios.Server.Access;

namespace Scenarios.Server.Tests;

internal static class Team
{
    /// <summary>A client with a key of its own, which closes the server to callers without one.</summary>
    public static async Task<Api> MemberAsync(this Node node, string name, Role[] roles, params string[] models) =>
        node.As(await node.Services.GetRequiredService<Credentials>().AddAsync(name, roles, false, Token, models));

    public static Api As(this Node node, string keyOrToken) =>
        new(node.Api.Http.BaseAddress) { Http = { DefaultRequestHeaders = { Authorization = new("Bearer", keyOrToken) } } };

    /// <summary>Every operation of the API's own document.</summary>
    public static async Task<List<(string Method, string Path)>> RoutesAsync(this Api api) =>
        [
            .. from path in (await api.GetAsync("/openapi/v1.json"))["paths"].AsObject()
            where !path.Key.StartsWith("/health/", StringComparison.Ordinal)
            from operation in path.Value.AsObject()
            select (operation.Key.ToUpperInvariant(), path.Key),
        ];
}
