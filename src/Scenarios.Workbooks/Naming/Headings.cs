namespace Scenarios.Workbooks.Naming;

/// <summary>What the rows of a block are called, or its columns.</summary>
/// <param name="Place">The column or row of the outermost labels used.</param>
internal sealed record Members(string[] Texts, int Place, bool AreNumbers = false)
{
    public string StemAt(int index) => Texts[index].Replace(',', ' ').Trim();
}

/// <summary>Finds what a block's rows and columns are, from the labels to its left and above it.</summary>
internal sealed class Headings(Labels labels)
{
    /// <summary>One distinct member for each row, or each column.</summary>
    /// <returns>Null if the labels do not tell them apart.</returns>
    public Members? Of(Area area, bool ofRows)
    {
        var (first, count, edge) = ofRows ? (area.Top, area.Rows, area.Left) : (area.Left, area.Columns, area.Top);
        LabelLine firstLine = labels.Line(area.Sheet, ofRows, first);
        int[] places =
        [
            .. firstLine
                .Before(edge)
                .Union(firstLine.TextsBefore(edge))
                .Concat(ofRows ? firstLine.After(area.Right).Take(2).Where(label => !label.IsNumber) : [])
                .Select(label => label.Place),
        ];
        foreach (var (index, place) in places.Index())
        {
            Label?[] own = Along(place);
            if (own.Contains(null) || (own[0]!.IsNumber && !Counts(own)))
                continue;
            bool areDistinct = AreDistinct(own.Select(label => label!.Text));
            if ((!areDistinct || own.All(label => Wording.IsAside(label!.Text))) && place < edge && TellsApart(Along(place - 1)))
                continue;
            if (areDistinct)
                return new([.. own.Select(label => label!.Text)], place, own[0]!.IsNumber);

            // As in a list of routes, by "from" and "to". The outer label may stand only at the start of its group.
            if (
                places.ElementAtOrDefault(index + 1) == place - 1
                && place > 1
                && Pairs(Along(place - 1), own) is var pairs
                && AreDistinct(pairs)
            )
            {
                return new(pairs, place - 1);
            }
        }

        // Where some labels are missing or repeated, the row's number or the column's letters set those apart.
        foreach (int place in places)
        {
            string?[] texts = Array.ConvertAll(Along(place), label => label is { IsNumber: false } ? label.Text : null);
            var uses = texts
                .OfType<string>()
                .CountBy(text => text, StringComparer.OrdinalIgnoreCase)
                .ToDictionary(StringComparer.OrdinalIgnoreCase);
            if (2 * uses.Values.Sum() > count && uses.Count > 1)
            {
                return new(
                    [.. texts.Select((text, at) => text is not null && uses[text] == 1 ? text : $"{text} {Line(first + at)}".Trim())],
                    place
                );
            }
        }
        return null;

        string Line(int line) => ofRows ? Values.ToText((double)line) : CellAddress.Letters(line);

        Label?[] Along(int place) => [.. Enumerable.Range(first, count).Select(line => labels.Line(area.Sheet, ofRows, line).At(place))];
    }

    private static bool TellsApart(Label?[] own) =>
        own.All(label => label is { IsNumber: false }) && AreDistinct(own.Select(label => label!.Text));

    /// <summary>Numbers are labels where they count up in equal steps, as periods do. Two prove that only with a step of 1.</summary>
    private static bool Counts(Label?[] own)
    {
        double?[] steps = [.. own.Zip(own.Skip(1), (one, next) => Values.Parse(next!.Text) - Values.Parse(one!.Text)).Distinct()];
        return steps is [1] || (steps is [> 0] && own.Length > 2);
    }

    private static bool AreDistinct(IEnumerable<string> texts) => texts.All(new HashSet<string>(StringComparer.OrdinalIgnoreCase).Add);

    private static string[] Pairs(Label?[] outer, Label?[] inner)
    {
        string group = "";
        return [.. outer.Zip(inner, (one, other) => $"{group = one?.Text ?? group},{other!.Text}")];
    }
}
