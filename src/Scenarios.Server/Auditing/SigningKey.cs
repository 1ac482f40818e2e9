using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Scenarios.Audit;

namespace Scenarios.Server.Auditing;

/// <summary>
/// The key that signs audit bundles. It lies in a file, so that whoever can alter the database cannot sign for it. The same file lists the
/// keys before it, in a PEM block of its own.
/// </summary>
internal sealed class SigningKey(ServerOptions options)
{
    private const string EarlierKeysLabel = "SCENARIOS EARLIER KEYS";

    private string KeyFile =>
        options.SigningKeyFile ?? throw RefusalException.Unavailable("The server has no signing key. Start it with --signing-key.");

    /// <summary>Makes the key on first use. The file is read each time, so a rotation needs no restart.</summary>
    /// <returns>The caller disposes of the key. The earlier ones are null if there are none.</returns>
    public (ECDsa Key, KeyHandover[]? Earlier) Open() =>
        Using(() =>
        {
            if (!Path.Exists(KeyFile))
                Create();
            return Read();
        });

    /// <summary>Puts a new key in the place of the present one, whose private half is then gone.</summary>
    /// <returns>The fingerprints of the two.</returns>
    public (string Retired, string Successor) Rotate() =>
        Using(() =>
        {
            if (!Path.Exists(KeyFile))
                throw new FileNotFoundException("There is no such file. A server makes it when it first signs.");

            // Two rotations at once would both hand over from the same key, and one new key would be lost with what it signed.
            using var turn = new FileStream(
                $"{KeyFile}.lock",
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                1,
                FileOptions.DeleteOnClose
            );
            var (present, earlier) = Read();
            using ECDsa retired = present,
                successor = ECDsa.Create(ECCurve.NamedCurves.nistP256);
            byte[] handovers = JsonSerializer.SerializeToUtf8Bytes<KeyHandover[]>(
                [.. earlier ?? [], KeyHandover.From(retired, successor)],
                BundleFormat.Json
            );
            File.Move(
                Draft($"{successor.ExportPkcs8PrivateKeyPem()}\n{PemEncoding.WriteString(EarlierKeysLabel, handovers)}\n"),
                KeyFile,
                overwrite: true
            );
            return (KeyHandover.Fingerprint(retired), KeyHandover.Fingerprint(successor));
        });

    private T Using<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentException or CryptographicException or JsonException)
        {
            throw RefusalException.Unavailable($"The signing key '{KeyFile}' cannot be used: {error.Message}");
        }
    }

    private (ECDsa, KeyHandover[]?) Read()
    {
        string text = File.ReadAllText(KeyFile);
        var key = ECDsa.Create();
        key.ImportFromPem(text);
        int start = text.IndexOf($"-----BEGIN {EarlierKeysLabel}", StringComparison.Ordinal);
        return (
            key,
            start < 0
                ? null
                : JsonSerializer.Deserialize<KeyHandover[]>(
                    Convert.FromBase64String(text[start..][PemEncoding.Find(text.AsSpan(start)).Base64Data]),
                    BundleFormat.Json
                )
        );
    }

    /// <summary>The first of several processes wins.</summary>
    private void Create()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(KeyFile))!);
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        string draft = Draft(key.ExportPkcs8PrivateKeyPem());
        try
        {
            File.Move(draft, KeyFile, overwrite: false);
        }
        catch (IOException) when (Path.Exists(KeyFile))
        {
            File.Delete(draft);
        }
    }

    /// <summary>Writes a private file beside the key's, so that a move can make it appear whole or not at all.</summary>
    private string Draft(string text)
    {
        string draft = $"{KeyFile}.{Guid.NewGuid():N}";
        var creation = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            creation.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        using var file = new FileStream(draft, creation);
        file.Write(Encoding.ASCII.GetBytes(text));
        file.Flush(flushToDisk: true);
        return draft;
    }
}
