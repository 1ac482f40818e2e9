using Scenarios.Formats;

namespace Scenarios.Benchmarks;

/// <summary>A model with the right answer to it as imported, and then to each of its revisions.</summary>
internal sealed record Case(string Name, Func<LinearProgram> Load, IReadOnlyList<ReferenceStep> Steps, string Collection = "")
{
    /// <summary>By which an objective may differ from the right one, relatively.</summary>
    public double Tolerance { get; init; } = 1e-7;
}

/// <summary>What is measured: a corpus folder, or generated plans whose answers come from Clp.</summary>
/// <param name="Usual">The plan of the usual size, which is one of the histories.</param>
/// <param name="Large">The plan ten times that size, which is another.</param>
internal sealed record Workload(IReadOnlyList<Case> Collection, IReadOnlyList<Case> Histories, Case Usual, Case Large)
{
    /// <summary>A search's default gap, and that of the reference.</summary>
    private const double SearchTolerance = 3e-6;

    /// <summary>The number of revisions that make a history long.</summary>
    public int LongHistory { get; init; } = 10_000;

    /// <summary>Models with integers, each with its first answer alone.</summary>
    public IReadOnlyList<Case> IntegerCollection { get; init; } = [];

    public IReadOnlyList<Case> IntegerHistories { get; init; } = [];

    public static Workload FromCorpus(string folder)
    {
        var corpus = new ReferenceModels(folder);
        Case[] histories =
        [
            .. corpus.HistoryNames.Select(name => new Case(name, () => ReferenceModels.Read(corpus.FileOf(name)), corpus.History(name))),
        ];
        Case[] collection =
        [
            .. from name in new[] { "netlib", "kennington", "meszaros" }
            from model in corpus.Collection(name)
            select new Case(model.Name, () => ReferenceModels.Read(model.File), [new([], model.Answer)], name),
        ];
        return new(
            collection,
            histories,
            histories.Single(history => history.Name == "plan-10k"),
            histories.Single(history => history.Name == "plan-100k")
        )
        {
            // No solver finishes mas74 within a search's time.
            IntegerCollection =
            [
                .. from model in corpus.Miplib
                where model.Name != "mas74"
                select new Case(model.Name, () => ReferenceModels.Read(model.File), [new([], model.Answer)])
                {
                    Tolerance = SearchTolerance,
                },
            ],
            IntegerHistories =
            [
                .. from name in corpus.IntegerHistoryNames
                select new Case(name, () => ReferenceModels.Read(corpus.FileOf(name)), corpus.History(name, "integer"))
                {
                    Tolerance = SearchTolerance,
                },
            ],
        };
    }

    public static Workload Generated()
    {
        Case[] histories = [Generate(products: 4, revisions: 100), Generate(20, 100), Generate(200, 100)];
        return new([.. Enumerable.Range(1, 6).Select(step => Generate(10 * step, 0))], histories, histories[1], histories[2])
        {
            LongHistory = 1000,
        };
    }

    public static Case Generate(int products, int revisions) =>
        WithHistory("generated", ProductionPlans.Make(products, seed: products), revisions, seed: products);

    /// <summary>A plan like the usual one, from another seed.</summary>
    public static Case Reseeded(int revisions, int seed) =>
        WithHistory("reseeded", new SalesPlans(seed, families: 12).Make(), revisions, seed);

    /// <summary>A harder plan of that size, in which all products compete for the same lines and materials.</summary>
    public static Case Coupled(int revisions, int seed) =>
        WithHistory("coupled", new SalesPlans(seed, families: 1).Make(), revisions, seed);

    private static Case WithHistory(string name, LinearProgram program, int revisions, int seed)
    {
        using var judge = new ClpPeer(program, new() { Cold = ClpMethod.Primal });
        List<ReferenceStep> steps = [];
        foreach (IReadOnlyList<Change> changes in ProductionPlans.WhatIfs(program, revisions, seed).Prepend([]))
        {
            judge.Apply(changes);
            steps.Add(new(changes, judge.Solve()));
        }

        // Each load reads a file, since a clone would share memory that is to be weighed.
        byte[] file = ModelJson.FileOf(program);
        return new($"{name}-{program.ConstraintCount}", () => ModelFile.Read(new MemoryStream(file)).Program, steps);
    }
}
