namespace Scenarios.Testing;

/// <summary>Something outside the repository that a test cannot run without.</summary>
public static class Requirement
{
    /// <summary>xunit reports a test as skipped when its exception's message starts with this.</summary>
    private const string SkipToken = "$XunitDynamicSkip$";

    /// <summary>Skips the test with a reason if the thing is absent, or fails it when <c>CI</c> is set.</summary>
    public static void Need(bool present, string what)
    {
        if (present)
            return;
        bool required = !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI"));
        throw new InvalidOperationException(required ? $"CI is set, and this test needs {what}." : $"{SkipToken}This test needs {what}.");
    }
}
