namespace Scenarios.Server;

/// <summary>The server cannot start on this database, or with these settings. The message says why, in words for the operator.</summary>
internal sealed class StartRefusedException(string message, Exception? cause = null) : Exception(message, cause);
