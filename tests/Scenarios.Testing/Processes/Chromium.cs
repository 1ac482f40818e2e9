namespace Scenarios.Testing;

public static class Chromium
{
    /// <summary>The headless shell comes first: it has the same engine, and builds no browser window for each page.</summary>
    /// <returns>Null if there is none on the PATH.</returns>
    public static string Find() =>
        (
            from name in (string[])["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome.exe"]
            from folder in Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            select Path.Combine(folder, name)
        ).FirstOrDefault(File.Exists);
}
