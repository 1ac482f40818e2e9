using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace Scenarios.Testing;

/// <summary>Passes loopback connections on to another loopback port, and can cut them.</summary>
public sealed class Cable : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentBag<TcpClient> _ends = [];
    private volatile bool _isUnplugged;
    private volatile TaskCompletionSource _hold;

    public Cable(int targetPort)
    {
        _listener.Start();
        _ = AcceptAsync(targetPort);
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public bool HasConnections => !_ends.IsEmpty;

    /// <summary>Ends every open connection. New ones are still taken.</summary>
    public void Cut()
    {
        while (_ends.TryTake(out TcpClient end))
            end.Dispose();
    }

    /// <summary>Ends every open connection, and every new one until <see cref="Plug"/>.</summary>
    public void Unplug()
    {
        _isUnplugged = true;
        Cut();
    }

    public void Plug() => _isUnplugged = false;

    /// <summary>New connections are taken, but carry nothing until <see cref="Release"/>.</summary>
    public void Hold() => _hold = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Release() => _hold.SetResult();

    public void Dispose()
    {
        _listener.Dispose();
        Cut();
    }

    private async Task CopyAsync(TcpClient from, TcpClient to)
    {
        await (_hold?.Task ?? Task.CompletedTask);
        using (from)
        using (to)
            await from.GetStream().CopyToAsync(to.GetStream());
    }

    private async Task AcceptAsync(int targetPort)
    {
        while (true)
        {
            TcpClient near = await _listener.AcceptTcpClientAsync(),
                far = new() { NoDelay = near.NoDelay = true };
            await far.ConnectAsync(IPAddress.Loopback, targetPort);
            _ends.Add(near);
            _ends.Add(far);
            if (_isUnplugged)
                Cut();
            else
                _ = Task.WhenAll(CopyAsync(near, far), CopyAsync(far, near));
        }
    }
}
