using System.Text.Json;
using Microsoft.Extensions.Options;
using Scenarios.Server.Access;
using Scenarios.Server.Requests;
using Scenarios.Server.Revisions;
using Scenarios.Server.Solving;
using Scenarios.Server.State;
using Scenarios.Server.Storage;
using JsonOptions = Microsoft.AspNetCore.Http.Json.JsonOptions;

namespace Scenarios.Server.Hosting;

/// <summary>Takes what-ifs on a plan of its own from a request's body to the answer, and stores nothing.</summary>
internal sealed class Rehearsal(EventLog log, Drafting drafting, IOptions<JsonOptions> json)
{
    /// <summary>So many that the plan's tableau is not stored, as that of a real plan is not.</summary>
    private const int Weeks = 200;

    /// <summary>No user can give this name.</summary>
    public static readonly ScenarioKey Nowhere = new("", "");

    private static readonly TimeSpan SolveTime = TimeSpan.FromSeconds(3);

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
    public async Task<RevisionView> RunAsync(int rounds, CancellationToken cancellation)
    {
        var submission = new Submission(Identities.Local, null, null, null);
        LinearProgram plan = Plan();
        var state = new ScenarioState(plan, Decisions.Import(Nowhere, new(plan, []), null, submission, DateTimeOffset.UnixEpoch, new()));
        var solver = new HotSolver(new(plan.Clone(), state.Revision));
        RevisionView? answer = null;
        foreach (string request in Enumerable.Repeat(Requests, rounds).SelectMany(round => round))
        {
            using var body = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(request));
            using JsonDocument document = JsonBody.Parse(body);
            Draft? draft = await drafting.Of(Nowhere.Model, RevisionBody.Read(document.RootElement).Changes, null, cancellation)(state);
            var (recorded, applied, payloads) = Decisions.Change(
                Nowhere,
                state,
                draft!,
                submission,
                DateTimeOffset.UnixEpoch,
                int.MaxValue
            );
            List<EncodedSolve> solves = [];
            await OwnThread.RunAsync(
                () => solver.SolveAll([Unsolved.Of(recorded, applied.Changes)], HotSolver.PlainCall, SolveTime, solves.Add, cancellation),
                cancellation
            );
            EncodedSolve solve = solves.Single();
            state.Reach(recorded);
            await log.RehearseAsync(Nowhere, recorded, payloads, solve, cancellation);
            answer = Views.Revision(Nowhere, new(recorded, solve.Event), applied.Changes, []);
            await JsonSerializer.SerializeAsync(Stream.Null, answer, json.Value.SerializerOptions, cancellation);
        }
        return answer!;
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
