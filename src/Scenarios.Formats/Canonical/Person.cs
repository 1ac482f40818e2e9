namespace Scenarios.Formats.Canonical;

/// <summary>Who did something.</summary>
/// <param name="Name">As it was shown then. It can change, and pass to someone else.</param>
/// <param name="Id">That of the key, or the token's issuer and subject. Null in format 1, and where nobody signs in.</param>
internal sealed record Person(string Name, string? Id)
{
    /// <summary>Where either has no id, the name is all that there is to go by.</summary>
    public bool IsSameAs(Person other) => Id is not null && other.Id is not null ? Id == other.Id : Name == other.Name;
}
