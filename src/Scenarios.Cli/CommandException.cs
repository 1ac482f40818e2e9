namespace Scenarios.Cli;

/// <summary>Scripts depend on these numbers.</summary>
internal enum ExitCode
{
    Failure = 1,
    RefusedFile = 2,
    Refused = 3,
    Conflict = 4,
    NotAllowed = 5,
    Unavailable = 6,
}

/// <summary>An ordinary mistake, which ends the command with its message and no stack trace.</summary>
internal sealed class CommandException(string message, ExitCode exitCode = ExitCode.Failure) : Exception(message)
{
    public ExitCode ExitCode { get; } = exitCode;

    /// <summary>Those of a merge that the server refused.</summary>
    public IReadOnlyList<Contracts.MergeConflict>? Conflicts { get; init; }
}
