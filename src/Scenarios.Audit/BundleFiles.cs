using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using Scenarios.Formats;

namespace Scenarios.Audit;

/// <summary>A bundle does not hold. The message names the first place where it does not, and why.</summary>
internal sealed class BundleException(string message) : Exception(message);

/// <summary>Reads the files of a bundle, which may come from anyone, and checks them against its signature.</summary>
internal sealed class BundleFiles : IDisposable
{
    private const int MaxManifestBytes = 1 << 26,
        MaxWorkbookBytes = 1 << 30;

    private static readonly string[] Contents = [BundleFormat.Model, BundleFormat.Journal, BundleFormat.History];

    private readonly ZipArchive _zip;
    private readonly byte[] _manifest;
    private readonly Dictionary<string, byte[]> _workbooks = [];

    public BundleFiles(Stream bundle)
    {
        _zip = At("The file is not a zip archive", () => new ZipArchive(bundle, ZipArchiveMode.Read, leaveOpen: true));
        if (
            !_zip
                .Entries.Select(entry => entry.FullName)
                .Where(name => !IsWorkbook(name))
                .Order()
                .SequenceEqual(Contents.Concat([BundleFormat.Manifest, BundleFormat.Signature]).Order())
        )
        {
            throw new BundleException(
                $"The archive must hold exactly {string.Join(", ", Contents)}, {BundleFormat.Manifest} and {BundleFormat.Signature}, "
                    + "and the workbooks that its history names."
            );
        }
        _manifest = Bytes(BundleFormat.Manifest);
        if (
            At(BundleFormat.Manifest, () => JsonElement.Parse(_manifest).GetProperty("format").GetInt32())
            is int format
                and not (>= BundleFormat.FirstVersion and <= BundleFormat.Version)
        )
        {
            throw new BundleException($"The bundle has the format {format}, and this program reads formats up to {BundleFormat.Version}.");
        }
        Manifest = At(BundleFormat.Manifest, () => JsonSerializer.Deserialize<Manifest>(_manifest, BundleFormat.Json)!);
    }

    public Manifest Manifest { get; }

    /// <summary>
    /// Puts the place before whatever is wrong. Well-formed JSON can still hold a null in a list, or a slot that does not exist.
    /// </summary>
    public static T At<T>(string place, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (BundleException or OperationCanceledException or OutOfMemoryException))
        {
            string cause = error is NullReferenceException or IndexOutOfRangeException
                ? "A part is missing or out of place."
                : error.Message;
            throw new BundleException($"{place}: {cause}");
        }
    }

    public LinearProgram Model() => At(BundleFormat.Model, () =>
        {
            using Stream file = Open(BundleFormat.Model);
            return ModelFile.Read(file, new() { Format = ModelFormat.Json, MaxBytes = long.MaxValue }).Program;
        });

    public IEnumerable<T> Lines<T>(string name)
    {
        using var reader = new StreamReader(Open(name));
        for (int number = 1; At($"{name}, line {number}", reader.ReadLine) is { } line; number++)
        {
            yield return At($"{name}, line {number}", () =>
                JsonSerializer.Deserialize<T>(line, BundleFormat.Json) ?? throw new JsonException("It is null.")
            );
        }
    }

    /// <summary>The file that has this SHA-256.</summary>
    public byte[] Workbook(string digest)
    {
        string name = BundleFormat.WorkbookFile(digest);
        if (_workbooks.TryGetValue(name, out byte[]? known))
            return known;
        byte[] file = _zip.GetEntry(name) is null ? throw new BundleException($"{name} is missing.") : Bytes(name, MaxWorkbookBytes);
        return _workbooks[name] =
            Hashes.Digest(file) == digest ? file : throw new BundleException($"{name} is not the file that was recorded.");
    }

    /// <summary>To be called once the whole history has been read.</summary>
    /// <returns>The SHA-256 of the key that signed.</returns>
    public string CheckSignature(string? trustedKey)
    {
        if (_zip.Entries.Count(entry => IsWorkbook(entry.FullName)) != _workbooks.Count)
            throw new BundleException("The archive holds a workbook that its history does not name.");
        foreach (string name in Contents)
        {
            using Stream file = Open(name);
            if (Convert.ToHexStringLower(SHA256.HashData(file)) != Manifest.Files.GetValueOrDefault(name))
                throw new BundleException($"{name} is not the file that was signed.");
        }

        using ECDsa key = Key(BundleFormat.Manifest, Manifest.PublicKey);
        if (!key.VerifyData(_manifest, Bytes(BundleFormat.Signature), HashAlgorithmName.SHA256, DSASignatureFormat.Rfc3279DerSequence))
            throw new BundleException($"The signature does not match {BundleFormat.Manifest}.");
        string signer = KeyHandover.Fingerprint(key);
        List<string> line = [signer];
        string successor = Manifest.PublicKey;
        foreach (KeyHandover handover in (Manifest.EarlierKeys ?? []).Reverse())
        {
            using ECDsa retired = Key(BundleFormat.Manifest, handover.PublicKey),
                next = Key(BundleFormat.Manifest, successor);
            if (!handover.Names(retired, next))
                throw new BundleException($"The earlier key {KeyHandover.Fingerprint(retired)} did not hand over to the key {line[^1]}.");
            line.Add(KeyHandover.Fingerprint(retired));
            successor = handover.PublicKey;
        }

        return trustedKey is null || Fingerprints(trustedKey).Intersect(line).Any()
            ? signer
            : throw new BundleException($"The bundle is signed by the key {signer}, which is not the trusted one.");
    }

    public void Dispose() => _zip.Dispose();

    private static bool IsWorkbook(string name) => name == BundleFormat.WorkbookFile(Path.GetFileNameWithoutExtension(name));

    /// <param name="keys">One or more, in PEM.</param>
    private static List<string> Fingerprints(string keys)
    {
        List<string> found = [];
        do
        {
            int end = PemEncoding.TryFind(keys, out PemFields first) ? first.Location.End.Value : keys.Length;
            using ECDsa key = Key("The trusted key", keys[..end]);
            found.Add(KeyHandover.Fingerprint(key));
            keys = keys[end..];
        } while (PemEncoding.TryFind(keys, out _));
        return found;
    }

    private static ECDsa Key(string place, string pem) => At(place, () =>
        {
            var key = ECDsa.Create();
            key.ImportFromPem(pem);
            return key;
        });

    private Stream Open(string name) => At(name, _zip.GetEntry(name)!.Open);

    private byte[] Bytes(string name, int maxLength = MaxManifestBytes) => At(name, () =>
        {
            using Stream file = Open(name);
            byte[] bytes = new byte[Math.Min(_zip.GetEntry(name)!.Length, maxLength)];
            file.ReadExactly(bytes);
            return bytes;
        });
}
