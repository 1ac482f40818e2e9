using System.Runtime.InteropServices;

namespace Scenarios.Workbooks.Naming;

/// <summary>The labels of one row or column. Headings mostly stand at its start, so it is read only as far as it is asked about.</summary>
internal sealed class LabelLine(Labels source, BookSheet sheet, bool isRow, int line)
{
    /// <summary>How many labels away from a cell its own may lie.</summary>
    public const int Reach = 12;

    private readonly List<Label> _labels = new(capacity: 1);

    /// <summary>Those that are no numbers. Null until there is a number, since a long table has a line for each row.</summary>
    private List<Label>? _texts;

    /// <summary>The last place that has been read.</summary>
    private int _reached;

    /// <summary>The nearest first.</summary>
    public IEnumerable<Label> Before(int place)
    {
        ReadThrough(place - 1);
        return Before(_labels, place);
    }

    /// <summary>The same without numbers, however many lie between.</summary>
    public IEnumerable<Label> TextsBefore(int place)
    {
        ReadThrough(place - 1);
        return Before(_texts ?? _labels, place);
    }

    public IEnumerable<Label> After(int place)
    {
        ReadThrough(isRow ? Area.LastColumn : Area.LastRow);
        return _labels.Skip(FirstFrom(_labels, place + 1)).Take(Reach);
    }

    public Label? At(int place)
    {
        ReadThrough(place);
        return IndexIn(_labels, place) is >= 0 and int index ? _labels[index] : null;
    }

    /// <returns>As a binary search does: the index, or the complement of where the label would go.</returns>
    private static int IndexIn(List<Label> labels, int place) => CollectionsMarshal.AsSpan(labels).BinarySearch(new AtPlace(place));

    private static int FirstFrom(List<Label> labels, int place) => IndexIn(labels, place) is var index && index < 0 ? ~index : index;

    private static IEnumerable<Label> Before(List<Label> labels, int place)
    {
        int end = FirstFrom(labels, place);
        return Enumerable.Range(1, Math.Min(end, Reach)).Select(back => labels[end - back]);
    }

    private void ReadThrough(int last)
    {
        if (last <= _reached)
            return;
        foreach (
            BookCell cell in sheet.Within(isRow ? new(sheet, line, _reached + 1, line, last) : new(sheet, _reached + 1, line, last, line))
        )
        {
            if (source.LabelIn(cell, isRow ? cell.Column : cell.Row) is not { } label)
                continue;
            if (label.IsNumber)
                _texts ??= [.. _labels];
            else
                _texts?.Add(label);
            _labels.Add(label);
        }
        _reached = last;
    }

    private readonly record struct AtPlace(int Place) : IComparable<Label>
    {
        public int CompareTo(Label? other) => Place - other!.Place;
    }
}
