using System.Text.Json;

namespace Scenarios.Server.Hosting;

/// <summary>Sends what-ifs on a plan of its own, as a caller would, to a server that stores nothing.</summary>
internal static class Rehearsal
{
    /// <summary>So many that the plan's tableau is not stored, as that of a real plan is not.</summary>
    private const int Weeks = 200;

    /// <summary>The usual kinds of change, and pivots of both methods. The second request takes the first back.</summary>
    private static readonly string[] Requests =
    [
        """
            { "changes": [
                { "type": "setRhs", "constraint": "stock100", "value": 190 },
                { "type": "setCost", "variable": "make50", "value": 90 },
                { "type": "setCoefficient", "constraint": "stock20", "variable": "make20", "value": 0.9 },
                { "type": "setVariableBounds", "variable": "make150", "upper": 1 },
                { "type": "addVariable", "variable": "buy", "cost": 1, "upper": 5, "coefficients": { "stock170": 1 } },
                { "type": "addConstraint", "constraint": "limit", "upper": 5, "coefficients": { "make180": 1 } }
            ] }
            """,
        """
            { "changes": [
                { "type": "setRhs", "constraint": "stock100", "value": 10 },
                { "type": "setCost", "variable": "make50", "value": 5 },
                { "type": "setCoefficient", "constraint": "stock20", "variable": "make20", "value": 1 },
                { "type": "setVariableBounds", "variable": "make150", "upper": 13 },
                { "type": "removeVariable", "variable": "buy" },
                { "type": "removeConstraint", "constraint": "limit" }
            ] }
            """,
    ];

    /// <param name="rounds">Each is two what-ifs.</param>
    /// <returns>The last answer.</returns>
    public static Task<RevisionView> RunAsync(Stage stage, int rounds, CancellationToken cancellation) =>
        stage.ServeAsync(Plan(), revisions => SendAsync(revisions, rounds, cancellation), cancellation);

    private static async Task<RevisionView> SendAsync(Uri revisions, int rounds, CancellationToken cancellation)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        string answer = "";
        foreach (string request in Enumerable.Repeat(Requests, rounds).SelectMany(round => round))
        {
            using var body = new StringContent(request, null, "application/json");
            using HttpResponseMessage response = await http.PostAsync(revisions, body, cancellation);
            answer = await response.Content.ReadAsStringAsync(cancellation);
            if (!response.IsSuccessStatusCode)
                throw new InvalidOperationException($"A rehearsed change was refused: {answer}");
        }
        return JsonSerializer.Deserialize<RevisionView>(answer, ContractJson.Options)!;
    }

    /// <summary>Each week's demand is met from what is made then, or was made earlier and held.</summary>
    private static LinearProgram Plan()
    {
        var builder = new LinearProgramBuilder();
        for (int week = 0; week < Weeks; week++)
        {
            int stock = builder.AddConstraint($"stock{week}", new(10, 10));
            builder.AddCoefficient(stock, builder.AddVariable($"make{week}", 5, new(0, 13)), 1);
            if (week == 0)
                continue;
            int held = builder.AddVariable($"hold{week - 1}", 0.1, Bounds.NonNegative);
            builder.AddCoefficient(stock - 1, held, -1);
            builder.AddCoefficient(stock, held, 1);
        }
        return builder.Build();
    }
}
