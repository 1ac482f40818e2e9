using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Scenarios.Server.Tests;

/// <summary>Keeps what the servers log, so that a test which gets a 500 can show its cause. A test run does not show the console.</summary>
internal sealed class FaultLog : ILoggerProvider, ILogger
{
    private static readonly ConcurrentDictionary<string, Exception> ByRequest = [];

    /// <param name="answer">Problem details, which name the request.</param>
    public static string CauseOf(string answer) =>
        string.Concat(ByRequest.Where(fault => answer.Contains(fault.Key)).Select(fault => $"\n{fault.Value}"));

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable BeginScope<TState>(TState state) => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception exception,
        Func<TState, Exception, string> formatter
    )
    {
        if (
            state is IEnumerable<KeyValuePair<string, object>> values
            && values.FirstOrDefault(value => value.Key == "Request").Value is string request
        )
        {
            ByRequest[request] = exception;
        }
    }

    public void Dispose() { }
}
