using System.Globalization;
using System.Text.Json;
using Scenarios.Formats;
using Scenarios.Model;

namespace Scenarios.Testing;

/// <summary>One line of a what-if history. The first has no changes: it is the model as imported.</summary>
public sealed record ReferenceStep(IReadOnlyList<Change> Changes, PeerAnswer Answer);

/// <summary>Reads the models, histories and right answers of a corpus folder.</summary>
public sealed class ReferenceModels(string folder)
{
    public IEnumerable<string> HistoryNames => NamesIn("histories");

    /// <summary>The histories of models with integers, which lie in the folder "integer".</summary>
    public IEnumerable<string> IntegerHistoryNames => NamesIn("integer");

    /// <summary>The integer programs of MIPLIB, with their optima.</summary>
    public IEnumerable<(string Name, string File, PeerAnswer Answer)> Miplib => WithOptima("miplib");

    /// <summary>The files of one collection, such as "netlib", with their answers.</summary>
    public IEnumerable<(string Name, string File, PeerAnswer Answer)> Collection(string collection) =>
        File.Exists(Path.Combine(folder, collection, "expected.tsv")) ? WithOptima(collection) : WithAnswers(collection);

    public static LinearProgram Read(string file)
    {
        using FileStream stream = File.OpenRead(file);
        return ModelFile.Read(stream).Program;
    }

    /// <summary>The model file that a history starts from.</summary>
    public string FileOf(string history) => Directory.GetFiles(folder, history + ".mps.gz", SearchOption.AllDirectories).Single();

    public List<ReferenceStep> History(string name, string part = "histories") =>
        [.. File.ReadLines(Path.Combine(folder, part, name + ".jsonl")).Select(line => ReadStep(JsonElement.Parse(line)))];

    private IEnumerable<(string Name, string File, PeerAnswer Answer)> WithAnswers(string collection) =>
        from line in File.ReadLines(Path.Combine(folder, "expected.tsv"))
        where line.StartsWith(collection + "/", StringComparison.Ordinal)
        let cells = line.Split('\t')
        let status = Enum.Parse<SolveStatus>(cells[4], ignoreCase: true)
        select (
            Path.GetFileName(cells[0]).Split('.')[0],
            Path.Combine(folder, cells[0]),
            new PeerAnswer(status, status == SolveStatus.Optimal ? double.Parse(cells[5], CultureInfo.InvariantCulture) : null, 0)
        );

    private IEnumerable<(string Name, string File, PeerAnswer Answer)> WithOptima(string part) =>
        from line in File.ReadLines(Path.Combine(folder, part, "expected.tsv")).Skip(1)
        let cells = line.Split('\t')
        select (
            cells[0].Split('.')[0],
            Path.Combine(folder, part, cells[0]),
            new PeerAnswer(SolveStatus.Optimal, double.Parse(cells[2], CultureInfo.InvariantCulture), 0)
        );

    private IEnumerable<string> NamesIn(string part) =>
        Directory.GetFiles(Path.Combine(folder, part), "*.jsonl").Select(Path.GetFileNameWithoutExtension).Order(StringComparer.Ordinal);

    private static ReferenceStep ReadStep(JsonElement step)
    {
        var status = Enum.Parse<SolveStatus>(step.GetProperty("status").GetString(), ignoreCase: true);
        double? objective = status == SolveStatus.Optimal ? step.GetProperty("objective").GetDouble() : null;
        return new(JsonChanges.Read(step.GetProperty("changes")), new(status, objective, 0));
    }
}
