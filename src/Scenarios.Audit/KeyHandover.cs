using System.Security.Cryptography;

namespace Scenarios.Audit;

/// <summary>A signing key's word that the next one takes its place. Whoever trusts an earlier key can so check later bundles.</summary>
/// <param name="PublicKey">The key that was retired, in PEM.</param>
/// <param name="Signature">By that key, of its successor.</param>
internal sealed record KeyHandover(string PublicKey, byte[] Signature)
{
    private const DSASignatureFormat Format = DSASignatureFormat.Rfc3279DerSequence;

    public static KeyHandover From(ECDsa retired, ECDsa successor) =>
        new(retired.ExportSubjectPublicKeyInfoPem(), retired.SignData(Statement(successor), HashAlgorithmName.SHA256, Format));

    public static string Fingerprint(ECDsa key) => Hashes.Digest(key.ExportSubjectPublicKeyInfo());

    /// <param name="retired">The key of <see cref="PublicKey"/>.</param>
    public bool Names(ECDsa retired, ECDsa successor) =>
        retired.VerifyData(Statement(successor), Signature, HashAlgorithmName.SHA256, Format);

    /// <summary>No manifest starts with these words, so neither kind of signature can pass for the other.</summary>
    private static byte[] Statement(ECDsa successor) => [.. "Scenarios successor key\n"u8, .. successor.ExportSubjectPublicKeyInfo()];
}
