namespace Scenarios.Benchmarks;

/// <summary>
/// Plans with the rows, columns and ranges of numbers of the corpus's <c>plan-10k</c>, drawn from any seed. Two factories make each
/// product on a line with limited hours and overtime, from two materials, and stock it or sell it by region and week.
/// </summary>
/// <param name="families">
/// The products fall into so many families, each with lines and materials of its own. <c>plan-10k</c> has twelve. With one, every product
/// competes with every other, and a first solve takes any solver about ten times as long.
/// </param>
internal sealed class SalesPlans(int seed, int families)
{
    private const int Products = 144,
        Factories = 2,
        Regions = 3,
        Weeks = 13,
        Lines = 24,
        Materials = 36;

    private readonly Random _random = new(seed);
    private readonly LinearProgramBuilder _builder = new() { Sense = Sense.Maximize };
    private readonly Dictionary<string, int> _rows = [];

    public LinearProgram Make()
    {
        Product[] products = [.. Enumerable.Range(0, Products).Select(Draw)];
        AddLimits(products);
        foreach (Product product in products)
            AddActivities(product);
        return _builder.Build();
    }

    private double Between(double min, double max) => Math.Round(min + ((max - min) * _random.NextDouble()), 2);

    private double[] Several(int count, double min, double max) => [.. Enumerable.Range(0, count).Select(_ => Between(min, max))];

    /// <summary>Of so many lines or materials, those of the product's family, shuffled.</summary>
    private IEnumerable<int> OfFamily(int product, int count) =>
        Enumerable.Range(product * families / Products * (count / families), count / families).OrderBy(_ => _random.Next());

    private Product Draw(int number) =>
        new(
            number,
            Price: Between(35, 118),
            Lines: [.. Enumerable.Range(0, Factories).Select(_ => OfFamily(number, Lines).First())],
            Hours: Several(Factories, 0.05, 0.4),
            Recipe: [.. OfFamily(number, Materials).Take(2).Select(material => (material, Between(0.2, 2)))],
            Demands: Several(Regions, 20, 185),
            Season: Between(0, 2 * Math.PI)
        );

    /// <summary>Each limit is near what meeting all demand would take, so that many of them bind.</summary>
    private void AddLimits(Product[] products)
    {
        double Needed(Func<Product, double> perUnit) => products.Sum(product => perUnit(product) * product.Demands.Sum());
        for (int week = 0; week < Weeks; week++)
        {
            for (int material = 0; material < Materials; material++)
            {
                double needed = Needed(product => product.Recipe.Where(part => part.Material == material).Sum(part => part.Amount));
                AtMost($"material_m{material}_w{week}", needed * Between(0.7, 1.15));
            }
            for (int factory = 0; factory < Factories; factory++)
            {
                if (week + 1 < Weeks)
                    AtMost($"store_f{factory}_w{week}", Needed(_ => 1) * Between(0.2, 0.3));
                for (int line = 0; line < Lines; line++)
                {
                    string place = $"f{factory}_l{line}_w{week}";
                    double hours = Needed(product => product.Lines[factory] == line ? product.Hours[factory] : 0) * Between(0.38, 0.52);
                    AtMost($"hours_{place}", hours);
                    Variable($"overtime_{place}", -Between(40, 90), Math.Round(0.15 * hours, 1), ($"hours_{place}", -1));
                }
            }
        }
    }

    private void AddActivities(Product product)
    {
        string Stock(int factory, int week) => $"stock_p{product.Number}_f{factory}_w{week}";
        string Demand(int region, int week) => $"demand_p{product.Number}_r{region}_w{week}";
        for (int week = 0; week < Weeks; week++)
        {
            double season = 1 + (0.35 * Math.Sin(product.Season + (2 * Math.PI * week / Weeks)));
            for (int region = 0; region < Regions; region++)
                AtMost(Demand(region, week), product.Demands[region] * season * Between(0.8, 1.2));
            for (int factory = 0; factory < Factories; factory++)
                _rows[Stock(factory, week)] = _builder.AddConstraint(Stock(factory, week), new(0, 0));
        }
        for (int factory = 0; factory < Factories; factory++)
        {
            var (cost, freights) = (Math.Round(product.Price * Between(0.25, 0.5), 2), Several(Regions, 1, 7));
            for (int week = 0; week < Weeks; week++)
            {
                var (stock, place) = (Stock(factory, week), $"p{product.Number}_f{factory}");
                Variable(
                    $"make_{place}_w{week}",
                    -cost,
                    double.PositiveInfinity,
                    [
                        (stock, 1),
                        ($"hours_f{factory}_l{product.Lines[factory]}_w{week}", product.Hours[factory]),
                        .. product.Recipe.Select(part => ($"material_m{part.Material}_w{week}", part.Amount)),
                    ]
                );
                if (week + 1 < Weeks)
                {
                    (string, double)[] entries = [(stock, -1), (Stock(factory, week + 1), 1), ($"store_f{factory}_w{week}", 1)];
                    Variable($"hold_{place}_w{week}", -Math.Round(0.01 * product.Price, 2), double.PositiveInfinity, entries);
                }
                for (int region = 0; region < Regions; region++)
                {
                    double margin = Math.Round(product.Price - freights[region], 2);
                    Variable($"sell_{place}_r{region}_w{week}", margin, double.PositiveInfinity, (stock, -1), (Demand(region, week), 1));
                }
            }
        }
    }

    private void AtMost(string name, double limit) =>
        _rows[name] = _builder.AddConstraint(name, new(double.NegativeInfinity, Math.Round(limit)));

    private void Variable(string name, double cost, double upper, params (string Row, double Entry)[] entries)
    {
        int variable = _builder.AddVariable(name, cost, new(0, upper));
        foreach (var (row, entry) in entries)
            _builder.AddCoefficient(_rows[row], variable, entry);
    }

    /// <param name="Lines">By factory.</param>
    /// <param name="Hours">For a unit, by factory.</param>
    /// <param name="Demands">In an average week, by region.</param>
    /// <param name="Season">The phase of the demands' wave over the weeks.</param>
    private sealed record Product(
        int Number,
        double Price,
        int[] Lines,
        double[] Hours,
        (int Material, double Amount)[] Recipe,
        double[] Demands,
        double Season
    );
}
