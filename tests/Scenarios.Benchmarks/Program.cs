using System.CommandLine;
using Scenarios.Benchmarks;

string[] allParts =
[
    "warm",
    "cold",
    "what-ifs",
    "integers",
    "ranging",
    "files",
    "workbooks",
    "requests",
    "histories",
    "tables",
    "pages",
    "studies",
    "throughput",
    "full-store",
    "memory",
];
var corpus = new Option<DirectoryInfo>("--corpus")
{
    Description = "A folder of reference models. Without it, a quick run on generated plans.",
}.AcceptExistingOnly();
var parts = new Option<string[]>("--parts")
{
    Description = "What to measure.",
    AllowMultipleArgumentsPerToken = true,
    DefaultValueFactory = _ => allParts,
};
var models = new Option<string[]>("--models") { Description = "Only these models and histories.", AllowMultipleArgumentsPerToken = true };
parts.AcceptOnlyFromAmong(allParts);

// The server is the one that is shipped: the tool's own build, which is compiled ahead of time, and not the copy beside this program.
var ownFolder = new DirectoryInfo(AppContext.BaseDirectory);
ServerProcess.BuildFolder = Path.Combine(ownFolder.Parent.Parent.FullName, "Scenarios.Cli", ownFolder.Name);

var command = new RootCommand("Times Scenarios, HiGHS and Clp side by side, and checks every answer.") { corpus, parts, models };
command.SetAction(
    async (given, _) =>
    {
        Workload workload = given.GetValue(corpus) is { } folder ? Workload.FromCorpus(folder.FullName) : Workload.Generated();
        Case[] Chosen(IEnumerable<Case> cases) =>
            [.. cases.Where(found => given.GetValue(models) is not { Length: > 0 } names || names.Contains(found.Name))];
        bool Wants(string part) => given.GetValue(parts).Contains(part);
        WarmUp(workload);
        workload = workload with
        {
            Collection = Chosen(workload.Collection),
            Histories = Chosen(workload.Histories),
            IntegerCollection = Chosen(workload.IntegerCollection),
            IntegerHistories = Chosen(workload.IntegerHistories),
        };

        var board = new Scoreboard();
        Dictionary<Case, Run> peers = Wants("warm") ? WarmBenchmark.Measure(workload, board) : [];
        if (Wants("cold"))
            await ColdBenchmark.MeasureAsync(workload, board);
        if (Wants("what-ifs"))
            await WhatIfBenchmark.MeasureAsync(workload, board);
        if (Wants("integers"))
            IntegerBenchmark.Measure(workload, board);
        if (Wants("ranging"))
            RangingBenchmark.Measure(workload, board);
        if (Wants("files"))
            FileBenchmark.Measure(workload, board);
        if (Wants("workbooks"))
            WorkbookBenchmark.Measure(board);
        if (Wants("requests"))
            await RequestBenchmark.MeasureAsync(workload, peers, board);
        if (Wants("histories"))
            await HistoryBenchmark.MeasureAsync(workload, board);
        if (Wants("tables"))
            await TableBenchmark.MeasureAsync(workload, board);
        if (Wants("pages"))
            await PageBenchmark.MeasureAsync(workload, board);
        if (Wants("studies"))
            await StudyBenchmark.MeasureAsync(workload, board);
        if (Wants("throughput"))
            await ThroughputBenchmark.MeasureAsync(board);
        if (Wants("full-store"))
            await FullStoreBenchmark.MeasureAsync(workload, board);
        if (Wants("memory"))
            await MemoryBenchmark.MeasureAsync(workload, board);
        board.Print();
    }
);
return await command.Parse(args).InvokeAsync();

// The peers are compiled ahead of time. Where ours runs in this process, it is as in a server that has been running, with its code fully optimised.
static void WarmUp(Workload workload)
{
    var small = workload
        .Histories.Except([workload.Usual, workload.Large])
        .Select(history => (history, Program: history.Load()))
        .Where(loaded => loaded.Program.ConstraintCount < 2000)
        .ToList();
    for (int round = 0; round < 3; round++)
        small.ForEach(loaded => Run.Measure(Contestant.Ours, loaded.history, loaded.Program, isWarm: true));
}
