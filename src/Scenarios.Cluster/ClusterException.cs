namespace Scenarios.Cluster;

/// <summary>The private cluster cannot run. The message is for the person who started the program, and says what to do.</summary>
internal sealed class ClusterException(string message, Exception? cause = null) : Exception(message, cause);
