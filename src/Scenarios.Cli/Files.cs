namespace Scenarios.Cli;

internal static class Files
{
    /// <param name="path">"-" is standard input.</param>
    public static Stream Open(string path, int exitCode = CommandException.Failure)
    {
        if (path != "-" && !File.Exists(path))
            throw new CommandException(Directory.Exists(path) ? $"'{path}' is a folder, not a file." : $"There is no file '{path}'.", exitCode);
        try
        {
            return path == "-" ? Console.OpenStandardInput() : File.OpenRead(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CommandException($"{path}: {error.Message}", exitCode);
        }
    }
}
