using System.Diagnostics;
using Scenarios.Formats;
using Scenarios.Workbooks;

namespace Scenarios.Benchmarks;

/// <summary>How importing a Solver workbook grows with its formulas, and what one change of an input evaluates.</summary>
internal static class WorkbookBenchmark
{
    private const int FormulasInRow = 5,
        Rounds = 9;

    public static void Measure(Scoreboard board)
    {
        byte[] small = Plan(10_000),
            large = Plan(100_000);
        Import(large);
        var rounds = Enumerable.Range(0, Rounds).Select(_ => (Large: Cost(large), Small: MeanCost(small, times: 10))).ToList();
        Compare("Importing a workbook of 100,000 formulas", "ms", cost => cost.Milliseconds);
        Compare("Live memory of a workbook of 100,000 formulas", "MB", cost => cost.Megabytes);

        // A week's hours feed its limit of production and nothing else.
        Calculation calculation = Import(large).Workbook!.Book.Calculate();
        long before = calculation.Evaluations;
        int changes = calculation.Set([(new("Plan", 5000, 4), 77)]).Count;
        board.Add("Formulas evaluated for an input that feeds 1 of 100,000", $"{changes} change", "", calculation.Evaluations - before, 1);

        // The machine's speed drifts, so the two figures come from one round: that of the median ratio.
        void Compare(string measure, string unit, Func<(double Milliseconds, double Megabytes), double> figure)
        {
            var middle = rounds.OrderBy(round => figure(round.Large) / figure(round.Small)).ElementAt(Rounds / 2);
            board.Ratio(measure, figure(middle.Large), figure(middle.Small), unit, "10,000 formulas", 12);
        }
    }

    private static ImportedModel Import(byte[] file) => ModelFile.Read(new MemoryStream(file));

    /// <summary>The small one is timed for as long as the large one, so that both meet the machine's slow spells alike.</summary>
    private static (double Milliseconds, double Megabytes) MeanCost(byte[] file, int times)
    {
        var costs = Enumerable.Range(0, times).Select(_ => Cost(file)).ToList();
        return (costs.Average(cost => cost.Milliseconds), costs.Average(cost => cost.Megabytes));
    }

    private static (double Milliseconds, double Megabytes) Cost(byte[] file)
    {
        long before = GC.GetTotalMemory(forceFullCollection: true),
            started = Stopwatch.GetTimestamp();
        ImportedModel model = Import(file);
        double milliseconds = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        long after = GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(model);
        return (milliseconds, (after - before) / 1e6);
    }

    /// <summary>Production and stock week by week, with looked-up prices, a running cost, and saved values to check.</summary>
    private static byte[] Plan(int formulas)
    {
        const int Prices = 50;
        int last = (formulas / FormulasInRow) + 2;
        var builder = new WorkbookBuilder("Prices");
        for (int grade = 0; grade < Prices; grade++)
            builder.Row($"A{grade + 1}", $"Grade {grade}", 10 + grade);
        builder.Row("D1", "Units an hour", 3).Name("Speed", "Prices!$E$1").Sheet("Plan");
        builder.Row("A1", "Week", "Grade", "Demand", "Hours", "Make", "Stock", "Price", "Limit", "Balance", "Cost", "Cost so far");
        builder.Row("F2", 0).Row("K2", 0);
        double total = 0;
        for (int row = 3; row <= last; row++)
        {
            var (demand, price) = (20 + (row % 17), 10 + (row % Prices));
            total += demand * price;
            builder
                .Row($"A{row}", $"Week {row - 2}", $"Grade {row % Prices}", demand, 40, demand, 0)
                .Cell($"G{row}", $"=VLOOKUP(B{row},Prices!$A$1:$B${Prices},2,FALSE)", price)
                .Cell($"H{row}", $"=ROUNDDOWN(D{row}*Speed,0)", 120)
                .Cell($"I{row}", $"=F{row - 1}+E{row}-F{row}", demand)
                .Cell($"J{row}", $"=G{row}*E{row}+IF(C{row}>30,2,1)*F{row}", demand * price)
                .Cell($"K{row}", $"=K{row - 1}+J{row}", total);
        }
        return builder
            .Minimize($"K{last}", $"E3:F{last}")
            .Constrain($"I3:I{last}", "=", $"C3:C{last}")
            .Constrain($"E3:E{last}", "<=", $"H3:H{last}")
            .ToBytes();
    }
}
