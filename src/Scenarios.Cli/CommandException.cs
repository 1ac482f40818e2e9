namespace Scenarios.Cli;

/// <summary>An ordinary mistake, which ends the command with its message and no stack trace.</summary>
internal sealed class CommandException(string message, int exitCode = CommandException.Failure) : Exception(message)
{
    public const int Failure = 1;
    public const int RefusedFile = 2;

    public int ExitCode { get; } = exitCode;
}
