using System.Net;
using System.Net.Sockets;

namespace Scenarios.Testing;

/// <summary>Loopback ports for a program that is killed and started again at the same address.</summary>
public static class Ports
{
    // Below 32768, where the system hands out no ports itself: it could give one of its own range away while the program is down.
    private const int First = 20000, Count = 12000;

    // Test programs run side by side, so each begins somewhere else.
    private static int _taken = Random.Shared.Next(Count);

    public static int Free()
    {
        for (int attempt = 1; ; attempt++)
        {
            int port = First + (Interlocked.Increment(ref _taken) % Count);
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException) when (attempt < Count)
            {
                // Something listens there.
            }
        }
    }
}
