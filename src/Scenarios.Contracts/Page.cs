namespace Scenarios.Contracts;

/// <summary>A part of a list.</summary>
/// <param name="Items">The entries of this page.</param>
/// <param name="Next">The URL of the following page, or null on the last.</param>
public sealed record Page<T>(IReadOnlyList<T> Items, string? Next);
