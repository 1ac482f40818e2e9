namespace Scenarios.Testing;

public static class Repository
{
    /// <summary>The folder of <c>Scenarios.sln</c>, found above the running program.</summary>
    public static string Root => field ??= FindRoot();

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "Scenarios.sln")))
                return folder.FullName;
        }
        throw new DirectoryNotFoundException($"No folder above {AppContext.BaseDirectory} holds Scenarios.sln.");
    }
}
