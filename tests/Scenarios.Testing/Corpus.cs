namespace Scenarios.Testing;

/// <summary>The reference models, which are kept outside the repository.</summary>
public static class Corpus
{
    /// <summary>
    /// The folder that <c>SCENARIOS_CORPUS</c> names, absolutely or from the repository's root. Without it the calling test is
    /// skipped, so read this inside a test and not while listing a theory's data.
    /// </summary>
    public static string Folder
    {
        get
        {
            string setting = Environment.GetEnvironmentVariable("SCENARIOS_CORPUS");
            Requirement.Need(!string.IsNullOrEmpty(setting), "the reference models: set SCENARIOS_CORPUS to their folder");
            string folder = Path.GetFullPath(setting, Repository.Root);
            Requirement.Need(Directory.Exists(folder), $"the reference models, but SCENARIOS_CORPUS names {folder}, which is not a folder");
            return folder;
        }
    }
}
