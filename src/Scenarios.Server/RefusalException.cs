namespace Scenarios.Server;

/// <summary>A request that is turned down, with nothing stored. The message names the cause and the place.</summary>
internal sealed class RefusalException(int status, string detail) : Exception(detail)
{
    public int Status { get; } = status;

    /// <summary>Those of a merge, for the caller to resolve.</summary>
    public IReadOnlyList<MergeConflict>? Conflicts { get; init; }

    public static RefusalException Unreadable(string detail) => new(StatusCodes.Status400BadRequest, detail);

    public static RefusalException NotFound(string detail) => new(StatusCodes.Status404NotFound, detail);

    public static RefusalException Conflict(string detail) => new(StatusCodes.Status409Conflict, detail);

    public static RefusalException TooLarge(string detail) => new(StatusCodes.Status413PayloadTooLarge, detail);

    public static RefusalException NotApplicable(string detail) => new(StatusCodes.Status422UnprocessableEntity, detail);
}
